package org.reweave.sparse.temporal;

import java.util.Arrays;
import java.util.Optional;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;

/** Carries the samples of a few frames on each side along the local motion, and sums them with a frame's own. */
final class NeighbourGatherer {
    /**
     * Those of {@link OutlierWeights}. A smaller error leaves fewer dots behind a small thing, and less fine detail.
     */
    private static final float NOISE = 6;

    private static final float OUTLIER = 24;

    private final Rect frame;
    private final Scales scales;
    private final SampleSums sums;
    private final OutlierWeights outliers;
    private final Correspondence[] ways;
    private final int[] blocks;
    private final SampleBatch batch = new SampleBatch();
    private long gathered = -1;

    NeighbourGatherer(VideoFormat format, Scales scales, int margin) {
        frame = format.bounds();
        this.scales = scales;
        sums = new SampleSums(frame, scales.pictureShift(), margin);
        outliers = new OutlierWeights(format.layout(), NOISE, OUTLIER);
        ways = new Correspondence[] {
            new Correspondence(frame, scales.blockShift()), new Correspondence(frame, scales.blockShift())
        };
        blocks = new int[ways[0].flow().blocks()];
    }

    /** The result is valid until another frame is asked for. */
    SampleSums gather(Shot shot, long number) {
        if (number == gathered) {
            return sums;
        }
        gathered = number;
        TrackedFrame own = shot.at(number);
        sums.startFrom(own.colours);
        batch.forEach(own.samples.every(1), FixedAffine.STILL, frame, () -> {
            Arrays.fill(batch.weights, SampleSums.ONE);
            sums.add(batch);
        });
        gatherSide(shot, number, -1, (int) Math.min(scales.framesBefore(), number - shot.first()));
        gatherSide(shot, number, 1, (int) Math.min(scales.framesAfter(), shot.last() - number));
        return sums;
    }

    private void gatherSide(Shot shot, long number, int direction, int count) {
        Optional<Correspondence> rest = Optional.empty();
        for (int distance = 1; distance <= count; distance++) {
            long other = number + (long) direction * distance;
            Correspondence way = direction > 0 ? shot.at(other).backward : shot.at(other + 1).fromPrevious;
            if (rest.isPresent()) {
                ways[distance % 2].chain(way, rest.get(), blocks);
                way = ways[distance % 2];
            }
            add(shot.at(other).samples, way, shot.at(number).colours);
            rest = Optional.of(way);
        }
    }

    private void add(SampleSet samples, Correspondence way, LocalColours around) {
        batch.forEach(samples, way.flow(), frame, () -> {
            batch.weighBy(way.trust());
            outliers.weigh(batch, around);
            sums.add(batch);
        });
    }
}
