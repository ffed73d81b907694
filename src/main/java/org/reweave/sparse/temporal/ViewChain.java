package org.reweave.sparse.temporal;

import org.reweave.image.Rect;
import org.reweave.motion.AffineMotion;

/**
 * Goes from a mosaic's anchor through the frames on one side of it. It aligns each with the anchor, and weighs its
 * blocks by how well they agree with it. For one thread at a time.
 */
final class ViewChain {
    /**
     * Standard errors by which a fit must beat standing still: to start, and to go on. A still camera must stay exactly
     * still, or its samples would be shared among pixels.
     */
    private static final float TO_START = 4;

    private static final float TO_GO_ON = 2;

    /** The mean error of a block's samples at which they weigh a half, and the most that one sample counts. */
    private static final float DOUBTFUL_ERROR = 1;

    private static final int LARGEST_ERROR = 30;

    /** The share of a block's doubt that the frames beyond it inherit. */
    private static final float INHERITED = 0.04f;

    private static final int POOLING_PASSES = 3;

    /** Blocks are large, so a part of the samples is enough to judge them. */
    private static final int STRIDE = 3;

    private final Rect frame;
    private final MosaicAnchor anchor;
    private final OutlierWeights outliers;
    private final SampleAligner aligner;
    private final BlockMeans errors;
    private final Grid inherited;
    private final SampleBatch batch = new SampleBatch();

    /** After so many frames, which bring every pixel once, a frame weighs a half. */
    private final float halving;

    private AffineMotion fit = AffineMotion.STILL;
    private AffineMotion motion = AffineMotion.STILL;
    private int distance;

    ViewChain(Rect frame, Scales scales, MosaicAnchor anchor, OutlierWeights outliers) {
        this.frame = frame;
        this.anchor = anchor;
        this.outliers = outliers;
        aligner = new SampleAligner(frame);
        errors = new BlockMeans(frame, scales.blockShift() + 1);
        inherited = new Grid(frame, scales.blockShift() + 1);
        halving = scales.spacing() * scales.spacing();
    }

    /** Goes back to the anchor, and returns its own view. */
    MosaicView restart(SampleSet samples) {
        fit = AffineMotion.STILL;
        motion = AffineMotion.STILL;
        distance = 0;
        inherited.plane().fill(1);
        return viewOf(samples);
    }

    /** The step leads from this frame to the one before it in the chain. */
    MosaicView next(SampleSet samples, AffineMotion step) {
        double needed = motion.equals(AffineMotion.STILL) ? TO_START : TO_GO_ON;
        fit = aligner.improve(step.then(fit), samples, anchor.guide);
        motion = aligner.significance(fit, AffineMotion.STILL, samples, anchor.guide) > needed
                ? fit
                : AffineMotion.STILL;
        distance++;
        return viewOf(samples);
    }

    private MosaicView viewOf(SampleSet samples) {
        batch.forEach(samples.every(STRIDE), FixedAffine.of(motion), frame, () -> {
            batch.findCells(inherited);
            outliers.findErrors(batch, anchor.colours, LARGEST_ERROR);
            errors.add(batch);
        });
        Grid weights = new Grid(frame, inherited.shift);
        errors.drainInto(weights, POOLING_PASSES, 0);
        float age = 1 / (1 + distance / halving);
        for (int i = 0; i < weights.values.length; i++) {
            float doubt = weights.values[i] / DOUBTFUL_ERROR;
            float agreement = 1 / (1 + doubt * doubt);
            weights.values[i] = agreement * age * inherited.values[i];
            inherited.values[i] *= 1 - INHERITED * (1 - agreement);
        }
        return new MosaicView(samples, motion, weights);
    }
}
