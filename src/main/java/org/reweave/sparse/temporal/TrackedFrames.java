package org.reweave.sparse.temporal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.reweave.compute.Workers;
import org.reweave.concurrent.Background;
import org.reweave.image.Rect;
import org.reweave.image.Samples;
import org.reweave.image.VideoFormat;
import org.reweave.sparse.LaterSamples;

/**
 * The tracked frames that are still of use, numbered from 0. Later frames are read and tracked on a thread of their
 * own, in order, so its pace changes no result. All methods but {@link #trackAhead} are for one thread.
 */
final class TrackedFrames implements AutoCloseable {
    /** In spacings. */
    private static final float SLIGHT = 0.3f;

    private final Rect frame;
    private final Scales scales;
    private final MotionTracker tracker;
    private final LaterSamples later;
    private final ExecutorService tracking =
            Executors.newSingleThreadExecutor(work -> Background.thread("track", work));
    private final List<TrackedFrame> frames = new ArrayList<>();
    private final Deque<Future<Optional<TrackedFrame>>> coming = new ArrayDeque<>();
    private final Deque<TrackedFrame> spares = new ConcurrentLinkedDeque<>();
    private final Queue<TrackedFrame> trackedAhead = new ConcurrentLinkedQueue<>();
    private long first;

    /** Whether there are no more later samples, so that the tracker is free. */
    private boolean exhausted;

    /** Takes over the later samples. */
    TrackedFrames(VideoFormat format, Scales scales, LaterSamples later) {
        frame = format.bounds();
        this.scales = scales;
        this.later = later;
        exhausted = !readsAhead();
        tracker = new MotionTracker(format, scales);
    }

    /** The number that the next frame gets. */
    private long end() {
        return first + frames.size();
    }

    /** Starts on the later frames up to before a number. */
    void request(long end) {
        while (!exhausted && end() + coming.size() < end) {
            Optional<TrackedFrame> spare = Optional.ofNullable(spares.poll());
            coming.add(tracking.submit(() -> later.next().map(samples -> track(samples, spare))));
        }
    }

    /** Waits for a frame, unless the later samples end before it. */
    boolean has(long number) {
        while (!exhausted && end() <= number) {
            request(end() + 2);
            Optional<TrackedFrame> next = Background.await(coming.remove());
            next.ifPresent(frames::add);
            exhausted = next.isEmpty();
        }
        return number < end();
    }

    boolean readsAhead() {
        return !later.equals(LaterSamples.NONE);
    }

    /** Without later samples, one other thread may track every frame before it is added. That changes no result. */
    void trackAhead(Samples samples) {
        trackedAhead.add(track(samples, Optional.ofNullable(spares.poll())));
    }

    /** A frame that the later samples lack. */
    void add(Samples samples) {
        frames.add(Optional.ofNullable(trackedAhead.poll())
                .orElseGet(() -> track(samples, Optional.ofNullable(spares.poll()))));
    }

    private TrackedFrame track(Samples samples, Optional<TrackedFrame> spare) {
        return tracker.track(samples, spare.orElseGet(() -> new TrackedFrame(frame, scales)));
    }

    /** The oldest frame that is kept. The samples of those before it have been written over. */
    long first() {
        return first;
    }

    TrackedFrame at(long number) {
        return frames.get((int) (number - first));
    }

    void forgetBefore(long number) {
        for (; first < number; first++) {
            spares.push(frames.remove(0));
        }
    }

    /** What there is of a frame's shot, up to before a number. */
    Shot shotOf(long number, long end) {
        int from = (int) (number - first);
        while (from > 0 && !frames.get(from).followsCut) {
            from--;
        }
        int to = (int) (number - first) + 1;
        while (first + to < end && has(first + to) && !frames.get(to).followsCut) {
            to++;
        }
        return new Shot(
                first + from,
                List.copyOf(frames.subList(from, to)),
                motion -> motion.reachOver(frame) < SLIGHT * scales.spacing());
    }

    @Override
    public void close() {
        tracking.shutdownNow();
        Workers.outwait(tracking);
        later.close();
    }
}
