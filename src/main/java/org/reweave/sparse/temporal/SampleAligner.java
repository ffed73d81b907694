package org.reweave.sparse.temporal;

import java.util.List;
import org.reweave.image.Quantiles;
import org.reweave.image.Rect;
import org.reweave.motion.AffineLeastSquares;
import org.reweave.motion.AffineMotion;

/**
 * Finds a frame's global motion by aligning its samples with the last picture, in robust Gauss-Newton steps from coarse
 * to fine.
 */
final class SampleAligner {
    /** Fewer cannot tell six parameters from noise. */
    private static final int FEWEST_SAMPLES = 50;
    /** The most on each picture. The last frame's motion is a close first guess. */
    private static final int STEPS = 3;

    /** In a picture's cells. After a shorter step than this, the next picture is taken. */
    private static final float CONVERGED = 0.03f;

    /** Standard errors by which a fit must beat standing still, to start moving. */
    private static final double TO_START = 4;

    /** The same to go on moving, and for a zoom or turn to beat a pan. */
    private static final double TO_GO_ON = 2;

    /** In levels. Residuals beyond this count by their logarithm. */
    private static final float USUAL_RESIDUAL = 6;

    /** In levels² a pixel². It keeps a blank picture still. */
    private static final double RIDGE = 1;

    /** Holds zoom and turn back, as a share of the evidence for a shift. Few samples tell them poorly. */
    private static final double SLOPE_RIDGE = 0.1;

    private final Rect frame;
    private final AlignmentSamples subset;
    private final float[] residuals = new float[AlignmentSamples.MOST];
    private final float[] across = new float[AlignmentSamples.MOST];
    private final float[] down = new float[AlignmentSamples.MOST];
    private final float[] spare = new float[AlignmentSamples.MOST];
    private final Quantiles quantiles = new Quantiles();
    private AffineMotion velocity = AffineMotion.STILL;

    SampleAligner(Rect frame, AlignmentSamples subset) {
        this.frame = frame;
        this.subset = subset;
    }

    /** The view of the frame that the samples were chosen from, given the last frame's view and pictures. */
    AffineMotion align(AffineMotion last, List<CanvasPicture> pictures) {
        if (subset.count < FEWEST_SAMPLES) {
            return last;
        }
        AffineMotion fit = last.plus(velocity, 1);
        for (CanvasPicture picture : pictures) {
            for (int step = 0; step < STEPS; step++) {
                subset.residuals(fit, picture, residuals);
                if (step == 0) {
                    // The steps are too short to change the slopes much, and those cost four times what the residuals
                    // do.
                    subset.gradients(picture, picture.cell(), 0, spare, across);
                    subset.gradients(picture, 0, picture.cell(), spare, down);
                }
                AffineMotion change = equationsOf(fit.plus(last, -1)).solve(RIDGE, SLOPE_RIDGE);
                fit = fit.plus(change, 1);
                if (reachOf(change) < CONVERGED * picture.cell()) {
                    break;
                }
            }
        }
        CanvasPicture sharpest = pictures.get(pictures.size() - 1);
        AffineMotion motion = fit.plus(last, -1);
        AffineMotion pan = motion.shiftAt(frame.width() / 2f, frame.height() / 2f);
        if (!(significance(fit, last.plus(pan, 1), last, sharpest) > TO_GO_ON)) {
            motion = pan;
        }
        boolean moves = significance(last.plus(motion, 1), last, last, sharpest)
                > (velocity.equals(AffineMotion.STILL) ? TO_START : TO_GO_ON);
        velocity = moves ? motion : AffineMotion.STILL;
        return last.plus(velocity, 1);
    }

    /** How far a motion takes the frame's corners, at most. */
    private float reachOf(AffineMotion motion) {
        float x = frame.width() / 2f;
        float y = frame.height() / 2f;
        return Math.max(
                Math.abs(motion.uAt(x, y)) + Math.abs(motion.ux()) * x + Math.abs(motion.uy()) * y,
                Math.abs(motion.vAt(x, y)) + Math.abs(motion.vx()) * x + Math.abs(motion.vy()) * y);
    }

    /** Whether a sample falls on a part that the last frame showed, after a motion. */
    private boolean wasSeen(int i, AffineMotion motion) {
        float x = subset.xs[i] + motion.uAt(subset.xs[i], subset.ys[i]);
        float y = subset.ys[i] + motion.vAt(subset.xs[i], subset.ys[i]);
        return x >= 0 && y >= 0 && x < frame.width() && y < frame.height();
    }

    private AffineLeastSquares equationsOf(AffineMotion motion) {
        float scale = 2 * quantiles.of(subset.count / 4, i -> Math.abs(residuals[4 * i]), 0.5f) + 1;
        AffineLeastSquares equations = new AffineLeastSquares(frame.width(), frame.height());
        for (int i = 0; i < subset.count; i++) {
            if (wasSeen(i, motion)) {
                equations.addGradient(
                        subset.xs[i],
                        subset.ys[i],
                        across[i],
                        down[i],
                        residuals[i],
                        1 / (1 + residuals[i] * residuals[i] / (scale * scale)));
            }
        }
        return equations;
    }

    /** By how many standard errors one view fits better than another. */
    private double significance(AffineMotion view, AffineMotion rival, AffineMotion last, CanvasPicture picture) {
        subset.residuals(view, picture, residuals);
        subset.residuals(rival, picture, spare);
        AffineMotion motion = view.plus(last, -1);
        AffineMotion rivalMotion = rival.plus(last, -1);
        double sum = 0;
        double squares = 1e-9;
        for (int i = 0; i < subset.count; i++) {
            if (wasSeen(i, motion) && wasSeen(i, rivalMotion)) {
                float own = residuals[i] / USUAL_RESIDUAL;
                float theirs = spare[i] / USUAL_RESIDUAL;
                double gain = StrictMath.log((1 + theirs * theirs) / (1 + own * own));
                sum += gain;
                squares += gain * gain;
            }
        }
        return sum / Math.sqrt(squares);
    }
}
