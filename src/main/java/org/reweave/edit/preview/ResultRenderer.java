package org.reweave.edit.preview;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.reweave.compute.Workers;
import org.reweave.concurrent.Background;
import org.reweave.edit.document.Draft;
import org.reweave.edit.task.Messages;
import org.reweave.job.ProjectJobs;
import org.reweave.media.input.VideoIndex;

/**
 * Decides what to render next, and keeps one {@link RenderRun} at it: first a close result for the playhead, then the
 * exact one, then the frames ahead. For the editor's thread.
 */
public final class ResultRenderer implements AutoCloseable {
    /** A result depends on all frames since its hole began. Up to so many are rendered for it without being asked. */
    private static final int MOST_UNASKED = 1000;

    /** A run that starts within so many frames gives the exact result hardly later than a close one. */
    private static final int NEAR_START = 3 * RenderRun.RUN_UP;

    /** What it costs to start a run, in frames: the ring must fill. */
    private static final int RESTART_COST = 30;

    private static final double AHEAD_SECONDS = 10;

    /** While the user scrubs or paints, no run would get far. */
    private static final Duration REST = Duration.ofMillis(200);

    private final VideoIndex index;
    private final ProjectJobs jobs;
    private final Messages messages;
    private final Runnable wake;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> Background.thread("render", work));
    private ResultCache cache;
    private @Nullable Running running;
    private volatile @Nullable ResultCache failed;
    private int playhead;
    private OptionalInt insisted = OptionalInt.empty();
    private long changedNanos = System.nanoTime();

    private record Running(RenderRun run, Future<?> work) {}

    private record Need(int frame, Fidelity fidelity) {}

    public ResultRenderer(Draft draft, VideoIndex index, ProjectJobs jobs, Messages messages, Runnable wake) {
        this.index = index;
        this.jobs = jobs;
        this.messages = messages;
        this.wake = wake;
        cache = new ResultCache(new Recipe(draft, index));
    }

    public ResultCache cache() {
        return cache;
    }

    /** Drops all results if the draft would give others. */
    public void setDraft(Draft draft) {
        if (!cache.recipe().isOf(draft)) {
            stop();
            cache = new ResultCache(new Recipe(draft, index));
            changedNanos = System.nanoTime();
        }
    }

    public void renderFor(Transport transport) {
        if (transport.frame() != playhead) {
            playhead = transport.frame();
            changedNanos = transport.isPlaying() ? changedNanos : System.nanoTime();
        }
        cache.keepAround(playhead);
        Optional<Need> need = hasFailed() ? Optional.empty() : needOf(transport);
        if (need.isPresent() && !isOnItsWayTo(need.get())) {
            stop();
            if (System.nanoTime() - changedNanos > REST.toNanos()) {
                start(startFor(need.get()));
            }
        }
        if (running != null) {
            running.run.setLimit(lastAhead());
        }
    }

    private int lastAhead() {
        return Math.min(playhead + cache.room(), index.frameAt(index.secondsOf(playhead) + AHEAD_SECONDS));
    }

    private Optional<Need> needOf(Transport transport) {
        if (cache.fidelityOf(playhead) == Fidelity.CLOSE && !transport.isPlaying() && !waitsToBeAsked()) {
            return Optional.of(new Need(playhead, Fidelity.EXACT));
        }
        return IntStream.rangeClosed(playhead, lastAhead())
                .filter(frame -> cache.fidelityOf(frame) == Fidelity.QUICK)
                .mapToObj(frame -> new Need(frame, Fidelity.CLOSE))
                .findFirst();
    }

    private int startFor(Need need) {
        int exact = cache.recipe().exactStartFor(need.frame);
        return need.fidelity == Fidelity.EXACT
                        || need.frame - exact <= NEAR_START
                        || cache.recipe().tracksAsItRuns()
                ? exact
                : need.frame - RenderRun.RUN_UP;
    }

    private boolean isOnItsWayTo(Need need) {
        if (running == null || !running.run.fidelityOf(need.frame).reaches(need.fidelity)) {
            return false;
        }
        int next = running.run.next();
        // The run may have met the need since that was worked out.
        return next > need.frame
                ? cache.fidelityOf(need.frame).reaches(need.fidelity)
                : next >= startFor(need) - RESTART_COST;
    }

    private void start(int frame) {
        ResultCache own = cache;
        RenderRun run = new RenderRun(own, index, frame, wake);
        running = new Running(run, thread.submit(() -> {
            try {
                run.run(jobs);
            } catch (InterruptedException | CancellationException stopped) {
                return;
            } catch (RuntimeException | OutOfMemoryError e) {
                if (!Thread.currentThread().isInterrupted()) {
                    failed = own;
                    messages.fail(e);
                }
            }
            wake.run();
        }));
    }

    /** Frees the processor and the ring. What was rendered stays. */
    public void stop() {
        if (running != null) {
            running.work.cancel(true);
            running = null;
        }
    }

    @SuppressWarnings("ReferenceEquality")
    public boolean hasFailed() {
        return failed == cache;
    }

    /** Whether the exact result for the playhead would take so long that it comes only after {@link #insist}. */
    public boolean waitsToBeAsked() {
        return playhead - cache.recipe().exactStartFor(playhead) > MOST_UNASKED
                && !insisted.equals(OptionalInt.of(playhead));
    }

    public void insist() {
        insisted = OptionalInt.of(playhead);
    }

    /** How far a better result for the playhead has come, if one is under way. */
    public OptionalDouble progress() {
        return running == null || hasFailed() || running.run.next() > playhead
                ? OptionalDouble.empty()
                : OptionalDouble.of(running.run.shareOfWayTo(playhead));
    }

    /** Whether the frames from one on have been rendered, for so many seconds or as far as any will be. */
    public boolean isRendered(int frame, double seconds) {
        int last = Math.min(Math.max(frame, lastAhead()), index.frameAt(index.secondsOf(frame) + seconds));
        return IntStream.rangeClosed(frame, last).allMatch(each -> cache.fidelityOf(each) != Fidelity.QUICK);
    }

    @Override
    public void close() {
        thread.shutdownNow();
        Workers.outwait(thread);
    }
}
