package org.reweave.sparse.temporal;

import java.util.List;
import org.reweave.image.Quantiles;
import org.reweave.image.Rect;
import org.reweave.motion.AffineMotion;

/** Finds where a frame's samples lie on the last picture, by robust Gauss-Newton steps from blunt pictures to sharp. */
final class SampleAligner {
    private static final int FEWEST_SAMPLES = 50;
    private static final int STEPS = 3;

    /** In a picture's cells. After a shorter step than this, the next picture is taken. */
    private static final float ARRIVED = 0.03f;

    /** Standard errors by which a fit must beat standing still: to start moving, to go on, and to zoom or turn. */
    private static final double TO_START = 4;

    private static final double TO_GO_ON = 2;

    /** In levels. Misses beyond this count by their logarithm. */
    private static final float USUAL_MISS = 6;

    private final Rect frame;
    private final Probes probes;
    private final float[] misses = new float[Probes.MOST];
    private final float[] across = new float[Probes.MOST];
    private final float[] down = new float[Probes.MOST];
    private final float[] spare = new float[Probes.MOST];
    private final Quantiles quantiles = new Quantiles();
    private AffineMotion speed = AffineMotion.STILL;

    SampleAligner(Rect frame, Probes probes) {
        this.frame = frame;
        this.probes = probes;
    }

    /** The view of the frame that the probes were chosen from, given the last frame's view and pictures. */
    AffineMotion align(AffineMotion last, List<Surface> pictures) {
        if (probes.count < FEWEST_SAMPLES) {
            return last;
        }
        AffineMotion fit = last.plus(speed, 1);
        for (Surface picture : pictures) {
            for (int step = 0; step < STEPS; step++) {
                probes.misses(fit, picture, misses);
                if (step == 0) {
                    // The steps are too short to change the slopes much, and those cost four times what the misses do.
                    probes.slopes(picture, picture.cell(), 0, spare, across);
                    probes.slopes(picture, 0, picture.cell(), spare, down);
                }
                AffineMotion change = equationsOf(fit.plus(last, -1)).solve();
                fit = fit.plus(change, 1);
                if (reachOf(change) < ARRIVED * picture.cell()) {
                    break;
                }
            }
        }
        Surface sharpest = pictures.get(pictures.size() - 1);
        AffineMotion motion = fit.plus(last, -1);
        AffineMotion pan = AffineMotion.shift(
                motion.uAt(frame.width() / 2f, frame.height() / 2f),
                motion.vAt(frame.width() / 2f, frame.height() / 2f));
        if (!(lead(fit, last.plus(pan, 1), last, sharpest) > TO_GO_ON)) {
            motion = pan;
        }
        boolean moves = lead(last.plus(motion, 1), last, last, sharpest)
                > (speed.equals(AffineMotion.STILL) ? TO_START : TO_GO_ON);
        speed = moves ? motion : AffineMotion.STILL;
        return last.plus(speed, 1);
    }

    /** How far a motion takes the frame's corners, at most. */
    private float reachOf(AffineMotion motion) {
        float x = frame.width() / 2f;
        float y = frame.height() / 2f;
        return Math.max(
                Math.abs(motion.uAt(x, y)) + Math.abs(motion.ux()) * x + Math.abs(motion.uy()) * y,
                Math.abs(motion.vAt(x, y)) + Math.abs(motion.vx()) * x + Math.abs(motion.vy()) * y);
    }

    /** Whether a probe falls on ground that the last frame showed, after a motion. */
    private boolean wasSeen(int i, AffineMotion motion) {
        float x = probes.xs[i] + motion.uAt(probes.xs[i], probes.ys[i]);
        float y = probes.ys[i] + motion.vAt(probes.xs[i], probes.ys[i]);
        return x >= 0 && y >= 0 && x < frame.width() && y < frame.height();
    }

    private FlowEquations equationsOf(AffineMotion motion) {
        float scale = 2 * quantiles.of(probes.count / 4, i -> Math.abs(misses[4 * i]), 0.5f) + 1;
        FlowEquations equations = new FlowEquations(frame);
        for (int i = 0; i < probes.count; i++) {
            if (wasSeen(i, motion)) {
                equations.add(
                        probes.xs[i],
                        probes.ys[i],
                        across[i],
                        down[i],
                        misses[i],
                        1 / (1 + misses[i] * misses[i] / (scale * scale)));
            }
        }
        return equations;
    }

    /** By how many standard errors one view fits better than another. */
    private double lead(AffineMotion view, AffineMotion rival, AffineMotion last, Surface picture) {
        probes.misses(view, picture, misses);
        probes.misses(rival, picture, spare);
        AffineMotion motion = view.plus(last, -1);
        AffineMotion rivalMotion = rival.plus(last, -1);
        double sum = 0;
        double squares = 1e-9;
        for (int i = 0; i < probes.count; i++) {
            if (wasSeen(i, motion) && wasSeen(i, rivalMotion)) {
                float own = misses[i] / USUAL_MISS;
                float theirs = spare[i] / USUAL_MISS;
                double gain = StrictMath.log((1 + theirs * theirs) / (1 + own * own));
                sum += gain;
                squares += gain * gain;
            }
        }
        return sum / Math.sqrt(squares);
    }
}
