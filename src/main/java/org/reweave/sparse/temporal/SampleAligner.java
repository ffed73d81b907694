package org.reweave.sparse.temporal;

import java.util.List;
import org.reweave.image.Grid;
import org.reweave.image.Quantiles;
import org.reweave.image.Rect;
import org.reweave.image.Samples;
import org.reweave.motion.Camera;

/** Finds where a frame's samples lie on the last picture, by robust Gauss-Newton steps from blunt pictures to sharp. */
final class SampleAligner {
    /** More samples take longer, and let the faintest drift pass for motion. */
    private static final int MOST_SAMPLES = 1500;

    private static final int FEWEST_SAMPLES = 50;
    private static final int STEPS = 3;

    /** Standard errors by which a fit must beat standing still: to start moving, to go on, and to zoom or turn. */
    private static final double TO_START = 4;

    private static final double TO_GO_ON = 2;

    /** In levels. Misses beyond this count by their logarithm. */
    private static final float USUAL_MISS = 6;

    private final Rect frame;
    private final float[] xs = new float[MOST_SAMPLES];
    private final float[] ys = new float[MOST_SAMPLES];
    private final float[] values = new float[MOST_SAMPLES];
    private final float[] misses = new float[MOST_SAMPLES];
    private final Quantiles quantiles = new Quantiles();
    private int count;
    private Camera speed = Camera.STILL;

    SampleAligner(Rect frame) {
        this.frame = frame;
    }

    /** The view of a frame with these samples, from the last frame's view and pictures. */
    Camera align(Samples samples, int channel, Camera last, List<Grid> pictures) {
        choose(samples, channel);
        Camera fit = last.plus(speed, 1);
        if (count < FEWEST_SAMPLES) {
            return last;
        }
        for (Grid picture : pictures) {
            for (int step = 0; step < STEPS; step++) {
                fit = fit.plus(improve(fit, last, picture), 1);
            }
        }
        Grid sharpest = pictures.get(pictures.size() - 1);
        Camera motion = fit.plus(last, -1);
        Camera pan = Camera.shift(
                motion.uAt(frame.width() / 2f, frame.height() / 2f),
                motion.vAt(frame.width() / 2f, frame.height() / 2f));
        if (!(lead(fit, last.plus(pan, 1), last, sharpest) > TO_GO_ON)) {
            motion = pan;
        }
        boolean moves =
                lead(last.plus(motion, 1), last, last, sharpest) > (speed.equals(Camera.STILL) ? TO_START : TO_GO_ON);
        speed = moves ? motion : Camera.STILL;
        return last.plus(speed, 1);
    }

    private void choose(Samples samples, int channel) {
        count = Math.min(MOST_SAMPLES, samples.count());
        for (int i = 0; i < count; i++) {
            int sample = (int) ((long) i * samples.count() / count);
            xs[i] = samples.x(sample);
            ys[i] = samples.y(sample);
            values[i] = samples.value(sample, channel);
        }
    }

    private float miss(int i, Camera view, Grid picture) {
        return values[i] - picture.at(xs[i] + view.uAt(xs[i], ys[i]), ys[i] + view.vAt(xs[i], ys[i]));
    }

    /** Whether a sample falls on ground that the last frame showed. */
    private boolean wasSeen(int i, Camera view, Camera last) {
        float x = xs[i] + view.uAt(xs[i], ys[i]) - last.uAt(xs[i], ys[i]);
        float y = ys[i] + view.vAt(xs[i], ys[i]) - last.vAt(xs[i], ys[i]);
        return x >= 0 && y >= 0 && x < frame.width() && y < frame.height();
    }

    private Camera improve(Camera view, Camera last, Grid picture) {
        for (int i = 0; i < count; i++) {
            misses[i] = miss(i, view, picture);
        }
        float scale = 2 * quantiles.of(count / 4, i -> Math.abs(misses[4 * i]), 0.5f) + 1;
        float cell = 1 << picture.shiftX();
        FlowEquations equations = new FlowEquations(frame);
        for (int i = 0; i < count; i++) {
            if (wasSeen(i, view, last)) {
                float x = xs[i] + view.uAt(xs[i], ys[i]);
                float y = ys[i] + view.vAt(xs[i], ys[i]);
                float across = (picture.at(x + cell, y) - picture.at(x - cell, y)) / (2 * cell);
                float down = (picture.at(x, y + cell) - picture.at(x, y - cell)) / (2 * cell);
                equations.add(xs[i], ys[i], across, down, misses[i], 1 / (1 + misses[i] * misses[i] / (scale * scale)));
            }
        }
        return equations.solve();
    }

    /** By how many standard errors one view fits better than another. */
    private double lead(Camera view, Camera rival, Camera last, Grid picture) {
        double sum = 0;
        double squares = 1e-9;
        for (int i = 0; i < count; i++) {
            if (wasSeen(i, view, last) && wasSeen(i, rival, last)) {
                float own = miss(i, view, picture) / USUAL_MISS;
                float theirs = miss(i, rival, picture) / USUAL_MISS;
                double gain = StrictMath.log((1 + theirs * theirs) / (1 + own * own));
                sum += gain;
                squares += gain * gain;
            }
        }
        return sum / Math.sqrt(squares);
    }
}
