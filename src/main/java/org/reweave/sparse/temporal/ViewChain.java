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

    /** In spacings. A lattice's samples all lie alike between the anchor's, which biases a fit by about this much. */
    private static final float DEAD_ZONE = 0.08f;

    /** In spacings. Aliasing feigns no more, and a regular pattern may match as well where it does not belong. */
    private static final float BEYOND_DOUBT = 0.6f;

    /** The mean error of a block's samples at which they weigh a half, and the most that one sample counts. */
    private static final float DOUBTFUL_ERROR = 1;

    private static final int LARGEST_ERROR = 30;

    /** Is taken off all weights, since a lone sample shows as a dot however little it weighs. */
    private static final float LEAST_AGREEMENT = 0.3f;

    /** So much of the anchor's usual error is added to the doubtful one. */
    private static final float USUAL_SHARE = 0.5f;

    /** What the frames beyond a block lose where it has changed, and the error at which they lose half of that. */
    private static final float INHERITED = 0.1f;

    private static final float CHANGED_ERROR = 3;

    /** One step has to do for each frame, and falls short where the anchor is aliased. */
    private static final float OVER_RELAXATION = 1.6f;

    private static final int POOLING_PASSES = 3;

    /** Blocks are large, so a part of the samples is enough to judge them. */
    private static final int STRIDE = 3;

    private final Rect frame;
    private final MosaicAnchor anchor;
    private final OutlierWeights outliers;
    private final SampleAligner aligner;
    private final BlockMeans errors;
    private final Grid inherited;
    private final float spacing;
    private final SampleBatch batch = new SampleBatch();

    private AffineMotion fit = AffineMotion.STILL;
    private AffineMotion motion = AffineMotion.STILL;

    ViewChain(Rect frame, Scales scales, MosaicAnchor anchor, OutlierWeights outliers) {
        this.frame = frame;
        this.anchor = anchor;
        this.outliers = outliers;
        aligner = new SampleAligner(frame);
        spacing = scales.spacing();
        errors = new BlockMeans(frame, scales.blockShift() + 1);
        inherited = new Grid(frame, scales.blockShift() + 1);
    }

    /** Goes back to the anchor, and returns its own view. */
    MosaicView restart(SampleSet samples) {
        fit = AffineMotion.STILL;
        motion = AffineMotion.STILL;

        inherited.plane().fill(1);
        return viewOf(samples);
    }

    /** The step leads from this frame to the one before it in the chain. */
    MosaicView next(SampleSet samples, AffineMotion step) {
        double needed = motion.equals(AffineMotion.STILL) ? TO_START : TO_GO_ON;
        AffineMotion guess = step.then(fit);
        fit = guess.plus(aligner.improve(guess, samples, anchor.guide).plus(guess, -1), OVER_RELAXATION);
        double reach = fit.reachOver(frame);
        boolean moves = reach > BEYOND_DOUBT * spacing
                || (reach > DEAD_ZONE * spacing
                        && aligner.significance(fit, AffineMotion.STILL, samples, anchor.guide) > needed);
        motion = moves ? fit : AffineMotion.STILL;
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

        for (int i = 0; i < weights.values.length; i++) {
            float error = weights.values[i];
            float doubt = error / (DOUBTFUL_ERROR + USUAL_SHARE * Math.min(2, anchor.usualError.values[i]));
            float agreement = Math.max(0, (1 + LEAST_AGREEMENT) / (1 + doubt * doubt) - LEAST_AGREEMENT);
            weights.values[i] = agreement * inherited.values[i];
            float change = error * error / (error * error + CHANGED_ERROR * CHANGED_ERROR);
            inherited.values[i] *= 1 - INHERITED * change;
        }
        return new MosaicView(samples, motion, weights);
    }
}
