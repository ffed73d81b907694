package org.reweave.sparse.temporal;

import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.motion.AffineMotion;

/**
 * Keeps a mosaic out of blocks whose picture has changed since its anchor. A thing that stood there then is in it as
 * scattered pixels, which a frame's few samples would seldom hit and so could not refute. For one thread.
 */
final class ChangeGate {
    /** In levels². It is added to the local variance, within which two pictures of one scene differ by aliasing. */
    private static final float NOISE = 10;

    /** The mean squared change, over that sum, at which the mosaic's share is halved. */
    private static final float HALVING = 2.5f;

    private static final int POOLING_PASSES = 2;

    private final Rect frame;
    private final float shareOfGuide;
    private final int othersWeight;
    private final SampleSet cells;
    private final SampleBatch batch = new SampleBatch();
    private final BlockMeans means;
    private final Grid changes;

    ChangeGate(VideoFormat format, Scales scales) {
        frame = format.bounds();
        shareOfGuide = Colours.shareOfGuide(format.layout());
        othersWeight = Colours.othersWeight(format.layout());
        cells = new SampleSet(frame).load(new Grid(frame, scales.blockShift() - 1));
        means = new BlockMeans(frame, scales.blockShift());
        changes = new Grid(frame, scales.blockShift());
    }

    /** Lessens the shares of a frame, whose estimate and motion to the anchor are given. */
    void apply(KernelRegression estimate, LocalColours around, MosaicAnchor anchor, AffineMotion motion, Grid shares) {
        batch.forEach(
                cells.every(1), FixedAffine.of(motion), frame, () -> addChanges(estimate, around, anchor.colours));
        means.drainInto(changes, POOLING_PASSES, 0);
        for (int i = 0; i < shares.values.length; i++) {
            float change = changes.values[i] / HALVING;
            shares.values[i] /= 1 + change * change * change * change;
        }
    }

    private void addChanges(KernelRegression estimate, LocalColours around, LocalColours then) {
        for (int i = 0; i < batch.count; i++) {
            int x = Math.min(frame.width() - 1, SampleSet.xOf(batch.pixels[i]));
            int y = Math.min(frame.height() - 1, SampleSet.yOf(batch.pixels[i]));
            int distance =
                    Colours.squaredDistance(estimate.colourAt(x, y), then.at(batch.xs[i], batch.ys[i]), othersWeight);
            batch.values[i] = shareOfGuide * distance / (LocalColours.varianceOf(around.ofPixel(x, y)) + NOISE);
            batch.cells[i] = changes.cellOfPixel(x, y);
        }
        means.add(batch);
    }
}
