package org.reweave.mask.matting;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.reweave.compute.Workers;
import org.reweave.image.Levels;
import org.reweave.image.PoissonSolver;
import org.reweave.image.YccImage;

/**
 * What the samples say of a matte's steps between neighbouring pixels. A scene is nearly always alike at two
 * neighbours, so their difference is the matte's: seen step = ink step − opacity step × scene. That is a line, and it
 * is fitted robustly for each pair, since now and then an edge of the scene does lie between them.
 *
 * @param effect for each channel, the step of what the matte does to a scene of the reference level
 * @param scatter how far the samples' luma lies from the line, in levels
 * @param opacity the step of opacity
 * @param leverage how well that is known: the variance of the scene over that of the samples about the line
 */
record PairRegression(
        PoissonSolver.Steps[] effect,
        PoissonSolver.Steps scatter,
        PoissonSolver.Steps opacity,
        PoissonSolver.Steps leverage) {
    /** Pairs in one task. */
    private static final int BATCH = 512;

    /** No pair is taken to fit its line better than this, in levels. */
    private static final float LEAST_SCATTER = 1.5f;

    /** A robust line runs close to so few samples by chance, so its slope tells nothing. */
    private static final int TOO_FEW = 6;

    /** Past this transmission, a pixel tells the scene as well as a clear one. */
    private static final float CLEAR_ENOUGH = 0.35f;
    /** Keeps the scene behind an opaque pixel finite. */
    private static final float LEAST_TRANSMISSION = 0.02f;
    /** A normal distribution's standard deviation over its interquartile range. */
    private static final float SIGMA_PER_IQR = 0.74f;
    /** Behind two pixels that are this opaque, too little scene shows to fit a slope. */
    private static final float OCCLUDING = 0.85f;
    /** The robust line: its rounds, and the width of its Cauchy weights in scatters, at first and later. */
    private static final int REWEIGHTINGS = 3;

    private static final int FIRST_WIDTH = 8;
    private static final int WIDTH = 2;

    /**
     * A matte so far.
     *
     * @param effect ink − alpha × reference
     * @param reference a level of each channel that is typical of the scene
     */
    record Estimate(float[] alpha, YccImage effect, float[] reference) {
        float ink(int channel, int i) {
            return effect.data(channel)[i] + alpha[i] * reference[channel];
        }
    }

    /** For the pairs that start at some pixels, none of which lies in the last row or column. */
    static PairRegression of(List<YccImage> samples, int[] pixels, Estimate estimate, Workers workers) {
        int size = samples.get(0).size();
        PairRegression fit = new PairRegression(
                Stream.generate(() -> new PoissonSolver.Steps(size))
                        .limit(YccImage.CHANNELS)
                        .toArray(PoissonSolver.Steps[]::new),
                new PoissonSolver.Steps(size),
                new PoissonSolver.Steps(size),
                new PoissonSolver.Steps(size));
        workers.forEach(2 * ((pixels.length + BATCH - 1) / BATCH), task -> {
            int from = task / 2 * BATCH;
            int[] batch = Arrays.copyOfRange(pixels, from, Math.min(pixels.length, from + BATCH));
            for (int c = 0; c < YccImage.CHANNELS; c++) {
                fit.fitBatch(samples, batch, estimate, c, task % 2);
            }
        });
        return fit;
    }

    private void fitBatch(List<YccImage> samples, int[] pixels, Estimate estimate, int channel, int axis) {
        int stride = axis == 0 ? 1 : samples.get(0).width();
        float[] alpha = estimate.alpha;
        float[] known = estimate.effect.data(channel);
        float reference = estimate.reference[channel];
        float[] first = new float[pixels.length];
        float[] second = new float[pixels.length];
        for (int k = 0; k < pixels.length; k++) {
            float one = Math.max(LEAST_TRANSMISSION, 1 - alpha[pixels[k]]);
            float other = Math.max(LEAST_TRANSMISSION, 1 - alpha[pixels[k] + stride]);
            float oneWeight = square(Math.min(one, CLEAR_ENOUGH));
            float otherWeight = square(Math.min(other, CLEAR_ENOUGH));
            first[k] = oneWeight / (oneWeight + otherWeight) / one;
            second[k] = otherWeight / (oneWeight + otherWeight) / other;
        }
        float[][] scenes = new float[samples.size()][pixels.length];
        float[][] steps = new float[samples.size()][pixels.length];
        for (int t = 0; t < steps.length; t++) {
            float[] seen = samples.get(t).data(channel);
            for (int k = 0; k < pixels.length; k++) {
                int i = pixels[k];
                int j = i + stride;
                float scene =
                        first[k] * (seen[i] - reference - known[i]) + second[k] * (seen[j] - reference - known[j]);
                scenes[t][k] = Levels.clamp(scene, -255, 255);
                steps[t][k] = seen[j] - seen[i] + (alpha[j] - alpha[i]) * scenes[t][k];
            }
        }
        float[][] sorted = Stream.of(steps).map(float[]::clone).toArray(float[][]::new);
        float[] medians = Medians.ofColumns(sorted);
        for (int k = 0; k < pixels.length; k++) {
            int i = pixels[k];
            effect[channel].axis(axis)[i] = medians[k];
            if (channel == 0) {
                float spread = SIGMA_PER_IQR * (sorted[3 * sorted.length / 4][k] - sorted[sorted.length / 4][k]);
                scatter.axis(axis)[i] = spread;
                float[] slope = slope(steps, scenes, k, medians[k], spread + LEAST_SCATTER);
                boolean visible = Math.min(alpha[i], alpha[i + stride]) < OCCLUDING;
                opacity.axis(axis)[i] = alpha[i + stride] - alpha[i] - slope[0];
                leverage.axis(axis)[i] = visible && samples.size() > TOO_FEW ? slope[1] : 0;
            }
        }
    }

    /** The slope of one column's steps over its scenes, and its leverage, by reweighted least squares. */
    private static float[] slope(float[][] steps, float[][] scenes, int column, float median, float scale) {
        float slope = 0;
        float offset = median;
        float leverage = 0;
        for (int round = 0; round < REWEIGHTINGS; round++) {
            float weights = 0;
            float sumX = 0;
            float sumY = 0;
            float sumXx = 0;
            float sumXy = 0;
            float residuals = 0;
            for (int t = 0; t < steps.length; t++) {
                float x = scenes[t][column];
                float y = steps[t][column];
                float residual = square(y - offset - slope * x);
                float weight = 1 / (1 + residual / square((round == 0 ? FIRST_WIDTH : WIDTH) * scale));
                weights += weight;
                sumX += weight * x;
                sumY += weight * y;
                sumXx += weight * x * x;
                sumXy += weight * x * y;
                residuals += weight * residual;
            }
            float variance = Math.max(0, sumXx - sumX * sumX / weights);
            slope = (sumXy - sumX * sumY / weights) / (variance + weights);
            offset = (sumY - slope * sumX) / weights;
            leverage = variance / (residuals + weights * square(LEAST_SCATTER));
        }
        return new float[] {slope, leverage};
    }

    private static float square(float value) {
        return value * value;
    }
}
