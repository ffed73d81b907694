package org.reweave.mask.matting;

import java.util.List;
import org.reweave.compute.Kernels;
import org.reweave.compute.Workers;
import org.reweave.concurrent.Cancellation;
import org.reweave.image.Filters;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.Mask;
import org.reweave.image.PoissonSolver;
import org.reweave.image.Quantiles;
import org.reweave.image.YccConverter;
import org.reweave.image.YccImage;
import org.reweave.mask.overlay.Matte;

/**
 * Fits opacity and colour to each pixel of a logo's support: it integrates the gradients of a {@link PairRegression} by
 * Poisson's equation, and repeats with the scene that this reveals. A logo is taken to be even between its edges, so a
 * gradient that is no larger than the scene's own persistent ones is the scene's. Where the scene changes too little
 * to measure opacity, an {@link OpacityPrior} stands in.
 */
final class MatteSolver {
    /** Of fitting and integrating, each with a truer scene. */
    private static final int ROUNDS = 4;

    /** How much more an even pair is trusted than a pair across an edge. */
    private static final float EVEN = 3;

    /**
     * A step is an edge from this many times the surroundings' persistent steps on, and at least the next, in levels.
     */
    private static final float EDGE = 1.3f;

    private static final float LEAST_EDGE = 1.5f;

    /** The leverage that each prior on opacity counts as: that it is the least, and that it is even. */
    private static final float LEAST_OPACITY = 0.05f;

    private static final float EVEN_OPACITY = 60;

    /** Frames of one video are alike, so however many there are, they count as this many. */
    private static final int INDEPENDENT = 30;

    private static final int INDEPENDENT_IF_STILL = 6;

    /** No pair has more leverage than this, since the scene's own edges can fit a line well too. */
    private static final float MOST_LEVERAGE = 60;

    /** Errors below this, in levels, count by their squares; and the weight of the total variation against them. */
    private static final float SOFT = 1.5f;

    private static final float VARIATION = 0.11f;
    private static final int REWEIGHTINGS_IF_STILL = 6;

    /** A watermark's dark outline fits no square of this radius, and darkens by at most so many levels. */
    private static final int OUTLINE_RADIUS = 3;

    private static final float DARKEST_OUTLINE = 45;
    /** A median's standard error over a mean's. */
    private static final float MEDIAN_ERROR = 1.25f;
    /** The leverage that evenness keeps at an edge. */
    private static final float EVEN_AT_EDGE = 0.5f;

    private final List<YccImage> samples;
    private final Mask support;
    private final int[] pixels;
    private final int[] pairs;
    private final PoissonSolver poisson;

    private final Workers workers;
    private final PairRegression.Estimate estimate;
    private final float[] excess;
    private final OpacityPrior prior;

    private final int[] strides;

    private enum Norm {
        SQUARES,
        ABSOLUTE
    }

    /** The support keeps off the samples' border. */
    MatteSolver(List<YccImage> samples, Mask support, YccConverter colours, Kernels kernels) {
        this.samples = samples;
        this.support = support;

        workers = kernels.workers();
        pixels = support.indices();
        pairs = support.copy().add(support, -1, 0).add(support, 0, -1).indices();
        poisson = new PoissonSolver(support);
        strides = new int[] {1, support.width()};
        excess = new float[support.size()];
        YccImage scene = Medians.of(samples, workers);
        kernels.harmonicFill().fill(support, scene.channels());
        float[] reference = new float[YccImage.CHANNELS];
        for (int c = 0; c < reference.length; c++) {
            reference[c] = new Quantiles().of(scene.channels()[c], support, 0.5f);
        }
        estimate = new PairRegression.Estimate(
                new float[support.size()], new YccImage(scene.width(), scene.height()), reference);
        float[] most = OpacityBound.of(samples, support, kernels.harmonicFill());
        prior = new OpacityPrior(estimate, support, scene, most, colours);
    }

    /**
     * What is known of the scene.
     *
     * @param noise the size of its persistent steps near each pixel, in levels
     * @param letters pixels that are likely to share one hue
     * @param knownEdges where the logo has edges, however the samples scatter
     */
    record Context(YccImage noise, Mask letters, Mask knownEdges, Scene scene) {
        boolean still() {
            return scene != Scene.MOVING;
        }
    }

    /** The less the samples tell, the more the priors must. */
    enum Scene {
        MOVING,
        STILL,
        /** The logo is taken to be a bright one, whose dark parts are thin outlines. */
        STILL_UNDER_WATERMARK
    }

    Matte solve(Context context) {
        YccImage noise = context.noise;
        for (int round = 0; round < ROUNDS; round++) {
            Cancellation.check();
            PairRegression fit = PairRegression.of(samples, pairs, estimate, workers);
            float[] edges = edges(fit, noise, context.still());
            context.knownEdges.forEachIndex(i -> edges[i] = 1);
            boolean first = round == 0;
            workers.forEach(YccImage.CHANNELS, c -> {
                for (int k = 0; k < (context.still() && c == 0 ? REWEIGHTINGS_IF_STILL : 1); k++) {
                    integrateEffect(fit, edges, c, first && k == 0 ? Norm.SQUARES : Norm.ABSOLUTE);
                }
            });
            if (context.scene == Scene.STILL_UNDER_WATERMARK) {
                dropBroadShade(context.letters);
            }
            updateOpacity(fit, edges, round > 0 ? prior.neutralAmong(context) : new byte[support.size()]);
        }
        FloatPlane alpha = new FloatPlane(support.width(), support.height());
        YccImage ink = new YccImage(support.width(), support.height());
        for (int i : pixels) {
            alpha.data()[i] = estimate.alpha()[i];
            for (int c = 0; c < YccImage.CHANNELS; c++) {
                ink.data(c)[i] = estimate.ink(c, i);
            }
        }
        return Matte.of(alpha, ink);
    }

    /** For each pixel, from 0 where the logo is even to 1 at its edges. */
    private float[] edges(PairRegression fit, YccImage noise, boolean still) {
        float[] edges = new float[support.size()];
        float error =
                MEDIAN_ERROR / (float) Math.sqrt(Math.min(still ? INDEPENDENT_IF_STILL : INDEPENDENT, samples.size()));
        for (int axis = 0; axis < strides.length; axis++) {
            for (int i : pairs) {
                float own = error * fit.scatter().axis(axis)[i];
                for (int c = 0; c < YccImage.CHANNELS; c++) {
                    float threshold = Math.max(LEAST_EDGE, EDGE * Math.max(noise.data(c)[i], c == 0 ? own : own / 2));
                    float edge = Levels.clamp(Math.abs(fit.effect()[c].axis(axis)[i]) / threshold - 1, 0, 1);
                    edges[i] = Math.max(edges[i], edge);
                    edges[i + strides[axis]] = Math.max(edges[i + strides[axis]], edge);
                }
            }
        }
        return edges;
    }

    /**
     * One round of iteratively reweighted least squares towards the least absolute error and total variation. Under
     * that norm an edge pays only if it closes, which a scene's edges that cross the logo do not.
     */
    private void integrateEffect(PairRegression fit, float[] edges, int channel, Norm norm) {
        float[] effect = estimate.effect().data(channel);
        PoissonSolver.Steps target = new PoissonSolver.Steps(effect.length);
        PoissonSolver.Steps weights = new PoissonSolver.Steps(effect.length);
        for (int axis = 0; axis < strides.length; axis++) {
            for (int i : pairs) {
                int j = i + strides[axis];
                float edge = Math.min(edges[i], edges[j]);
                float step = edge * fit.effect()[channel].axis(axis)[i];
                float own = effect[j] - effect[i];
                float data = Levels.mix(EVEN, 1, edge) / (SOFT + (norm == Norm.SQUARES ? 0 : Math.abs(own - step)));
                float smooth = norm == Norm.SQUARES ? 0 : VARIATION / (SOFT + Math.abs(own));
                target.axis(axis)[i] = step * data / (data + smooth);
                weights.axis(axis)[i] = SOFT * (data + smooth);
            }
        }
        poisson.solve(target, weights, 0, effect);
    }

    private void dropBroadShade(Mask letters) {
        FloatPlane effect = estimate.effect().luma();
        FloatPlane shade = new FloatPlane(effect.width(), effect.height());
        letters.forEachIndex(i -> shade.data()[i] = Math.max(0, -effect.data()[i]));
        float[] thin = Filters.topHat(shade, OUTLINE_RADIUS).data();
        for (int i : pixels) {
            effect.data()[i] += shade.data()[i] - Math.min(thin[i], DARKEST_OUTLINE);
        }
    }

    private void updateOpacity(PairRegression fit, float[] edges, byte[] neutral) {
        float[] least = prior.least(neutral);
        PoissonSolver.Steps target = new PoissonSolver.Steps(least.length);
        PoissonSolver.Steps weights = new PoissonSolver.Steps(least.length);
        for (int axis = 0; axis < strides.length; axis++) {
            for (int i : pairs) {
                int j = i + strides[axis];
                float edge = Math.min(edges[i], edges[j]);
                float leverage = edge * Math.min(MOST_LEVERAGE, fit.leverage().axis(axis)[i]);
                float even = EVEN_AT_EDGE + EVEN_OPACITY * (1 - edge);
                float measured = fit.opacity().axis(axis)[i] - (least[j] - least[i]);
                // In per cent, for the solver's tolerance.
                target.axis(axis)[i] = 100 * measured * leverage / (leverage + even);
                weights.axis(axis)[i] = leverage + even;
            }
        }
        poisson.solve(target, weights, LEAST_OPACITY, excess);
        prior.update(least, excess, neutral);
    }
}
