package org.reweave.sparse.temporal;

import org.reweave.image.Rect;
import org.reweave.motion.AffineLeastSquares;
import org.reweave.motion.AffineMotion;

/** Finds the affine motion that lays a frame's samples on a picture, in robust Gauss-Newton steps. For one thread. */
final class SampleAligner {
    /** More take longer, and let the faintest drift pass for motion. */
    private static final int MOST_SAMPLES = 3000;

    /** Fewer cannot tell six parameters from noise. */
    private static final int FEWEST_SAMPLES = 50;

    /** In levels. Residuals beyond this count by their logarithm. */
    private static final float USUAL_RESIDUAL = 6;

    /** In levels² a pixel². It keeps a blank picture still. */
    private static final double RIDGE = 0.01;

    /** Holds zoom and turn back, as a share of the evidence for a shift. Few samples tell them poorly. */
    private static final float SLOPE_RIDGE = 0.01f;

    /** The loss of each residual, in steps of a quarter level. */
    private static final float[] LOSSES = new float[4 * 256];

    static {
        for (int i = 0; i < LOSSES.length; i++) {
            LOSSES[i] = (float) StrictMath.log1p(StrictMath.pow((i + 0.5) / 4 / USUAL_RESIDUAL, 2));
        }
    }

    private final Rect frame;
    private final SampleBatch batch = new SampleBatch();
    private final float[] rivalLosses = new float[SampleBatch.SIZE];

    SampleAligner(Rect frame) {
        this.frame = frame;
    }

    private static SampleSet.Range subsetOf(SampleSet samples) {
        return samples.every(samples.count() / MOST_SAMPLES | 1);
    }

    /** One step from a guess. */
    AffineMotion improve(AffineMotion guess, SampleSet samples, Grid picture) {
        if (samples.count() < FEWEST_SAMPLES) {
            return guess;
        }
        AffineLeastSquares equations = new AffineLeastSquares(frame.width(), frame.height());
        batch.forEach(subsetOf(samples), FixedAffine.of(guess), frame, () -> addGradients(picture, equations));
        return guess.plus(equations.solve(RIDGE, SLOPE_RIDGE), 1);
    }

    private void addGradients(Grid picture, AffineLeastSquares equations) {
        batch.findResiduals(picture);
        float slope = picture.slopeOfRise();
        for (int i = 0; i < batch.count; i++) {
            int cell = picture.innerCellAt(batch.xs[i], batch.ys[i]);
            float residual = batch.values[i];
            if (cell >= 0) {
                equations.addGradient(
                        SampleSet.xOf(batch.pixels[i]),
                        SampleSet.yOf(batch.pixels[i]),
                        picture.riseAcross(cell) * slope,
                        picture.riseDown(cell) * slope,
                        residual,
                        1 / (USUAL_RESIDUAL * USUAL_RESIDUAL + residual * residual));
            }
        }
    }

    /** By how many standard errors one motion fits better than another. */
    double significance(AffineMotion motion, AffineMotion rival, SampleSet samples, Grid picture) {
        FixedAffine own = FixedAffine.of(motion);
        ClusteredGains gains = new ClusteredGains(frame);
        batch.forEach(subsetOf(samples), FixedAffine.of(rival), frame, () -> addGains(own, picture, gains));
        return gains.significance();
    }

    /** Over the samples that both motions keep inside the frame. */
    private void addGains(FixedAffine own, Grid picture, ClusteredGains gains) {
        batch.findResiduals(picture);
        for (int i = 0; i < batch.count; i++) {
            rivalLosses[i] = lossOf(batch.values[i]);
            batch.xs[i] = own.xOf(SampleSet.xOf(batch.pixels[i]), SampleSet.yOf(batch.pixels[i]));
            batch.ys[i] = own.yOf(SampleSet.xOf(batch.pixels[i]), SampleSet.yOf(batch.pixels[i]));
        }
        batch.findResiduals(picture);
        for (int i = 0; i < batch.count; i++) {
            if (Places.isInside(batch.xs[i], batch.ys[i], frame)) {
                gains.add(
                        SampleSet.xOf(batch.pixels[i]),
                        SampleSet.yOf(batch.pixels[i]),
                        rivalLosses[i] - lossOf(batch.values[i]));
            }
        }
    }

    private static float lossOf(float residual) {
        return LOSSES[Math.min(LOSSES.length - 1, (int) (4 * Math.abs(residual)))];
    }
}
