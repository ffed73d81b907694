package org.reweave.edit.track;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.reweave.edit.document.Document;
import org.reweave.edit.document.Draft;
import org.reweave.edit.document.KeyFrames;
import org.reweave.edit.task.Task;
import org.reweave.edit.task.Tasks;
import org.reweave.fault.Notices;
import org.reweave.mask.track.MaskTrack;
import org.reweave.media.input.VideoIndex;
import org.reweave.project.Item;

/** Tracks a document's pending frames, from one key frame at a time, and amends the document as they come. */
public final class TrackingQueue implements AutoCloseable {
    /** Between amendments, each of which copies a track's list of frames. */
    private static final Duration INTERVAL = Duration.ofMillis(250);

    private final Document document;
    private final VideoIndex index;
    private final int threads;
    private final Tasks tasks;
    private final Notices notices;
    private final Runnable givenUp;
    private @Nullable Running running;
    private long amendedNanos;

    /** The track is the one that the document had from it last. If the document has it no more, it is out of date. */
    private record Running(KeyTracking tracking, Task task, MaskTrack track) {}

    /** The last is called when tracking is cancelled, or fails. */
    public TrackingQueue(
            Document document, VideoIndex index, int threads, Tasks tasks, Notices notices, Runnable givenUp) {
        this.givenUp = givenUp;
        this.document = document;
        this.index = index;
        this.threads = threads;
        this.tasks = tasks;
        this.notices = notices;
    }

    public boolean hasWork() {
        return document.draft().items().stream()
                .anyMatch(item -> pendingKeyOf(item).isPresent());
    }

    private static Optional<MaskTrack.Key> pendingKeyOf(Item item) {
        return item.track().flatMap(MaskTrack::firstPending);
    }

    public void update() {
        if (running != null && (placeOf(running.track).isEmpty() || running.task.isOver())) {
            close();
        }
        if (running == null) {
            document.draft().items().stream()
                    .filter(item -> pendingKeyOf(item).isPresent())
                    .findFirst()
                    .ifPresent(this::start);
        } else if (System.nanoTime() - amendedNanos > INTERVAL.toNanos()) {
            amend(running.tracking.soFar());
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private OptionalInt placeOf(MaskTrack track) {
        List<Item> items = document.draft().items();
        return IntStream.range(0, items.size())
                .filter(k -> items.get(k).track().filter(own -> own == track).isPresent())
                .findFirst();
    }

    private void start(Item item) {
        MaskTrack track = item.track().orElseThrow();
        KeyTracking tracking = new KeyTracking(track, pendingKeyOf(item).orElseThrow(), item.span(), index, threads);
        Task task = tasks.start(Task.Kind.TRACK, "Tracking " + item.name(), tracking::run, whole -> {
                    if (amend(whole)) {
                        notices.tell(summary(item.name(), whole));
                    }
                })
                .whenStopped(this::giveUp);
        running = new Running(tracking, task, track);
        amendedNanos = System.nanoTime();
    }

    private static String summary(String name, MaskTrack track) {
        long doubtful =
                track.tracked().stream().filter(MaskTrack.Tracked::doubtful).count();
        return "tracked " + name + " through " + track.entries().count() + " frames"
                + (doubtful == 0 ? "" : ", " + doubtful + " of them doubtful");
    }

    /** Returns false if the item has changed meanwhile. */
    private boolean amend(MaskTrack track) {
        OptionalInt place = running == null ? OptionalInt.empty() : placeOf(running.track);
        if (running == null || place.isEmpty()) {
            return false;
        }
        document.amend(draft -> draft.change(place.getAsInt(), item -> item.withContent(new Item.Tracked(track))));
        running = new Running(running.tracking, running.task, track);
        amendedNanos = System.nanoTime();
        return true;
    }

    /** After a cancel or a failure, what was tracked stays, and no more is. */
    private void giveUp() {
        givenUp.run();
        if (running != null && amend(running.tracking.soFar())) {
            document.amend(draft -> new Draft(
                    draft.items().stream().map(KeyFrames::settled).toList(), draft.shape(), draft.selected()));
        }
    }

    /** Stops, and leaves the pending frames pending. */
    @Override
    public void close() {
        if (running != null) {
            running.task.abandon();
            running = null;
        }
    }
}
