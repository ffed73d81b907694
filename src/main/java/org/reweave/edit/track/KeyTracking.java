package org.reweave.edit.track;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.reweave.compute.Kernels;
import org.reweave.compute.device.Devices;
import org.reweave.edit.document.FrameSpan;
import org.reweave.mask.Span;
import org.reweave.mask.track.MaskTrack;
import org.reweave.media.input.VideoIndex;
import org.reweave.pipeline.Pipeline;

/** Tracks the pending frames of one key frame: forward and then backward, each as far as the next key frame. */
final class KeyTracking {
    /** An object that stays lost for this many seconds has left. */
    private static final double MOST_LOST_SECONDS = 4;

    private final VideoIndex index;
    private final int threads;
    private final MaskTrack.Key key;
    private final int start;
    private final List<Stretch> stretches;
    private final List<MaskTrack.Tracked> found = Collections.synchronizedList(new ArrayList<>());
    private final AtomicInteger done = new AtomicInteger();
    private volatile MaskTrack finished;
    private volatile boolean left;

    /** The frames after the key frame's own up to the last, which may be that of a neighbouring key frame. */
    private record Stretch(int last, boolean endsAtKey) {}

    KeyTracking(MaskTrack track, MaskTrack.Key key, Span limit, VideoIndex index, int threads) {
        this.index = index;
        this.threads = threads;
        this.key = key;
        finished = track;
        start = index.frameNear(key.seconds());
        FrameSpan pending = FrameSpan.of(key.pending().orElseThrow().intersect(limit), index);
        int[] keys = track.keys().stream()
                .mapToInt(each -> index.frameNear(each.seconds()))
                .toArray();
        int next = IntStream.of(keys).filter(frame -> frame > start).min().orElse(Integer.MAX_VALUE);
        int before = IntStream.of(keys).filter(frame -> frame < start).max().orElse(-2);
        Stretch forward = next <= pending.end() ? new Stretch(next, true) : new Stretch(pending.end() - 1, false);
        Stretch backward =
                before >= pending.first() - 1 ? new Stretch(before, true) : new Stretch(pending.first(), false);
        stretches = Stream.concat(
                        Stream.of(forward).filter(any -> forward.last > start),
                        Stream.of(backward).filter(any -> backward.last < start))
                .toList();
    }

    /** Gives the track with that key frame settled. */
    MaskTrack run(DoubleConsumer progress) throws InterruptedException {
        int frames = stretches.stream()
                .mapToInt(stretch -> Math.abs(stretch.last - start))
                .sum();
        for (Stretch stretch : stretches) {
            if (!key.outline().object().isEmpty()) {
                follow(stretch, () -> progress.accept((double) done.incrementAndGet() / frames));
            }
            Splice splice = new Splice(finished, key.seconds(), index.secondsOf(stretch.last), List.copyOf(found));
            synchronized (found) {
                finished = stretch.endsAtKey ? splice.towardsKey() : splice.toTheEnd();
                found.clear();
            }
        }
        return finished.with(List.of(key.withPending(Optional.empty())));
    }

    private void follow(Stretch stretch, Runnable counted) throws InterruptedException {
        left = false;
        double[] lastSeen = {key.seconds()};
        try (Kernels kernels = Devices.cpu(threads);
                Pipeline pipeline = new Pipeline(new FrameRange(index, start, stretch.last, threads, () -> left))) {
            pipeline.add(new OutlineStage(key, index.format(), kernels, frame -> {
                if (!left) {
                    found.add(frame);
                    counted.run();
                    lastSeen[0] = frame.outline().isEmpty() ? lastSeen[0] : frame.seconds();
                    left = Math.abs(frame.seconds() - lastSeen[0]) > MOST_LOST_SECONDS;
                }
            }));
            pipeline.keepingNoPart().run(frames -> {});
        }
    }

    /** The track with what has been found by now. Any thread may ask. */
    MaskTrack soFar() {
        synchronized (found) {
            MaskTrack track = finished;
            return track.with(found.stream()
                    .filter(frame -> !(track.at(frame.seconds()).orElse(frame) instanceof MaskTrack.Key))
                    .toList());
        }
    }
}
