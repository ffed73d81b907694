package org.reweave.sparse.temporal;

import java.util.Arrays;
import org.reweave.compute.ComputeDevice;
import org.reweave.compute.Resident;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.motion.AffineMotion;

/** Carries the samples of a few frames on each side along the local motion, and sums them with a frame's own. */
final class NeighbourGatherer {
    /**
     * Those of {@link OutlierWeights}. A smaller error leaves fewer dots behind a small thing, and less fine detail.
     */
    private static final float NOISE = 6;

    private static final float OUTLIER = 12;

    /** Half on each side, if the shot has them. */
    private static final int ANCHOR_FRAMES = 16;

    /** In spacings. */
    private static final float SNAPPING = 0.35f;

    private final Rect frame;
    private final Scales scales;
    private final ComputeDevice device;
    private final GatherShaders shaders;
    private final Resident<SampleSums> sums;
    private final OutlierWeights outliers;
    private final Correspondence[] ways;
    private final int[] blocks;
    private final SampleBatch batch = new SampleBatch();
    private long gathered = -1;

    /**
     * A frame whose samples are gathered, so many frames away.
     *
     * @param step from it to the next nearer frame
     * @param camera its motion all the way, which replaces flows within {@code snapping} pixels of it
     */
    record Neighbour(
            TrackedFrame frame, int distance, Resident<Correspondence> step, AffineMotion camera, float snapping) {}

    NeighbourGatherer(VideoFormat format, Scales scales, int margin, ComputeDevice device) {
        this.device = device;
        frame = format.bounds();
        this.scales = scales;
        sums = new SampleSums(frame, scales.pictureShift(), margin).resident();
        outliers = new OutlierWeights(format.layout(), NOISE, OUTLIER);
        ways = new Correspondence[] {
            new Correspondence(frame, scales.blockShift()), new Correspondence(frame, scales.blockShift())
        };
        blocks = new int[ways[0].flow().blocks()];
        shaders = new GatherShaders(format, scales, margin, outliers, sums);
    }

    /** The result is valid until another frame is asked for. */
    Resident<SampleSums> gather(Shot shot, long number) {
        if (sums.recover() || number != gathered) {
            start(shot.at(number));
            gatherSide(shot, number, -scales.framesBefore(), 0);
            gatherSide(shot, number, scales.framesAfter(), 0);
            gathered = number;
        }
        return sums;
    }

    /**
     * The same for a mosaic's anchor. It takes more frames, and blocks that move nearly as the camera does move exactly
     * so: the flow's own errors would bend the picture, and every frame that is aligned with it.
     */
    Resident<SampleSums> gatherAnchor(Shot shot, long number) {
        start(shot.at(number));
        int before = ANCHOR_FRAMES - (int) Math.min(ANCHOR_FRAMES / 2, shot.last() - number);
        int after = ANCHOR_FRAMES - (int) Math.min(ANCHOR_FRAMES / 2, number - shot.first());
        gatherSide(shot, number, -before, SNAPPING * scales.spacing());
        gatherSide(shot, number, after, SNAPPING * scales.spacing());
        return sums;
    }

    private void start(TrackedFrame own) {
        gathered = -1;
        device.run(() -> startOnCpu(own, sums.overwrite()), launcher -> shaders.start(launcher, own));
    }

    private void startOnCpu(TrackedFrame own, SampleSums into) {
        into.startFrom(own.colours);
        batch.forEach(own.samples.every(1), FixedAffine.STILL, frame, () -> {
            Arrays.fill(batch.weights, SampleSums.ONE);
            into.add(batch);
        });
    }

    /**
     * The reach is negative for earlier frames. Flows within so many pixels of the camera's motion are replaced by it.
     */
    private void gatherSide(Shot shot, long number, int reach, float snapping) {
        int direction = Integer.signum(reach);
        long count = Math.min(Math.abs(reach), reach < 0 ? number - shot.first() : shot.last() - number);
        AffineMotion camera = AffineMotion.STILL;
        for (int distance = 1; distance <= count; distance++) {
            long other = number + (long) direction * distance;
            if (snapping > 0) {
                camera = (reach > 0
                                ? shot.steadiedMotion(other)
                                : shot.steadiedMotion(other + 1).inverse())
                        .then(camera);
            }
            Resident<Correspondence> step = reach > 0
                    ? shot.at(other).handles.backward()
                    : shot.at(other + 1).handles.fromPrevious();
            Neighbour neighbour = new Neighbour(shot.at(other), distance, step, camera, snapping);
            device.run(
                    () -> add(neighbour, shot.at(number).colours, sums.change()),
                    launcher -> shaders.add(launcher, neighbour, shot.at(number)));
        }
    }

    private void add(Neighbour other, LocalColours around, SampleSums into) {
        Correspondence way = ways[other.distance % 2];
        if (other.distance == 1) {
            way.copyFrom(other.step.read());
        } else {
            way.chain(other.step.read(), ways[1 - other.distance % 2], blocks);
        }
        if (other.snapping > 0) {
            way.snapTo(other.camera, other.snapping);
        }
        batch.forEach(other.frame.samples, way.flow(), frame, () -> {
            batch.weighBy(way.trust());
            outliers.weigh(batch, around);
            into.add(batch);
        });
    }
}
