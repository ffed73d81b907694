package org.reweave.mask.matting;

import java.util.List;
import org.reweave.compute.Kernels;
import org.reweave.compute.Workers;
import org.reweave.concurrent.Cancellation;
import org.reweave.image.Filters;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Quantiles;
import org.reweave.image.YccConverter;
import org.reweave.image.YccImage;
import org.reweave.mask.overlay.Matte;

/**
 * Fits opacity and colour to each pixel of a logo's support, by integrating the steps of a {@link PairFit} and
 * repeating with the scene that this reveals. Two priors stand in where the scene changes too little. A logo is even
 * between its edges, so a step that is no larger than the scene's own steady ones is the scene's. And its opacity is
 * the least that a colour in gamut allows, which is right for white and black, unless the samples show that it is more.
 */
final class MatteSolver {
    private static final int ROUNDS = 4;

    /** How much more an even pair is trusted than a pair across an edge. */
    private static final float EVEN = 3;

    /** A step is an edge from this many times the surroundings' steady steps on, and at least the next, in levels. */
    private static final float EDGE = 1.3f;

    private static final float LEAST_EDGE = 1.5f;

    /** The leverage that each prior on opacity counts as: that it is the least, and that it is even. */
    private static final float LEAST_OPACITY = 0.05f;

    private static final float EVEN_OPACITY = 60;

    /** Opacity beyond the least that is smaller than this is taken for noise. */
    private static final float DEAD_ZONE = 0.06f;

    /** No pixel of a see-through logo has more than this many times the opacity of its body. */
    private static final float OVER_PLATEAU = 1.25f;

    /** Keeps noise from passing for opacity where the scene is nearly white or black, in levels. */
    private static final float HEADROOM = 40;

    /** Letters whose colour differences are smaller than this, in levels, are white, grey or black. */
    private static final float NEUTRAL = 25;

    /** Less opacity than this says nothing of a logo's body. */
    private static final float FAINT = 0.06f;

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

    private final List<YccImage> samples;
    private final Mask support;
    private final int[] pixels;
    private final int[] pairs;
    private final PoissonSolver poisson;
    private final YccConverter colours;
    private final Workers workers;
    private final PairFit.Estimate estimate;
    private final float[] excess;
    private final float[] most;

    /** The scene's median, roughly. */
    private final YccImage scene;

    private final int[] strides;

    private enum Norm {
        SQUARES,
        ABSOLUTE
    }

    /** The support keeps off the samples' border. */
    MatteSolver(List<YccImage> samples, Mask support, YccConverter colours, Kernels kernels) {
        this.samples = samples;
        this.support = support;
        this.colours = colours;
        workers = kernels.workers();
        pixels = support.indices();
        pairs = support.copy().add(support, -1, 0).add(support, 0, -1).indices();
        poisson = new PoissonSolver(support);
        strides = new int[] {1, support.width()};
        excess = new float[support.size()];
        most = OpacityBound.of(samples, support, kernels.harmonicFill());
        scene = Medians.of(samples, workers);
        kernels.harmonicFill().fill(support, scene.channels());
        float[] reference = new float[YccImage.CHANNELS];
        for (int c = 0; c < reference.length; c++) {
            reference[c] = new Quantiles().of(scene.channels()[c], support, 0.5f);
        }
        estimate =
                new PairFit.Estimate(new float[support.size()], new YccImage(scene.width(), scene.height()), reference);
    }

    /**
     * What is known of the scene.
     *
     * @param noise the size of its steady steps near each pixel, in levels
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
            PairFit fit = PairFit.of(samples, pairs, estimate, workers);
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
            updateOpacity(fit, edges, round > 0 ? neutralAmong(context) : new byte[support.size()]);
        }
        FloatPlane alpha = new FloatPlane(support.width(), support.height());
        YccImage ink = new YccImage(support.width(), support.height());
        for (int i : pixels) {
            alpha.data()[i] = estimate.alpha()[i];
            for (int c = 0; c < YccImage.CHANNELS; c++) {
                ink.data(c)[i] = ink(c, i);
            }
        }
        return Matte.of(alpha, ink);
    }

    /** For each pixel, from 0 where the logo is even to 1 at its edges. */
    private float[] edges(PairFit fit, YccImage noise, boolean still) {
        float[] edges = new float[support.size()];
        float error = 1.25f / (float) Math.sqrt(Math.min(still ? INDEPENDENT_IF_STILL : INDEPENDENT, samples.size()));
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
    private void integrateEffect(PairFit fit, float[] edges, int channel, Norm norm) {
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
                float prior = norm == Norm.SQUARES ? 0 : VARIATION / (SOFT + Math.abs(own));
                target.axis(axis)[i] = step * data / (data + prior);
                weights.axis(axis)[i] = SOFT * (data + prior);
            }
        }
        poisson.solve(target, weights, 0, effect);
    }

    /** Among letters that are mostly white, grey or black, a tint is the scene's; in a still scene, any colour is. */
    private byte[] neutralAmong(Context context) {
        float[] alpha = estimate.alpha();
        FloatPlane saturation = new FloatPlane(support.width(), support.height());
        Mask inked = new Mask(support.width(), support.height());
        for (int i : pixels) {
            saturation.data()[i] = (float) Math.hypot(ink(1, i), ink(2, i)) / Math.max(FAINT, alpha[i]);
            inked.data()[i] = (byte) (alpha[i] > FAINT ? 1 : 0);
        }
        Mask neutral = context.letters.copy();
        inked.retain(neutral);
        Quantiles quantiles = new Quantiles(1024);
        // Thin coloured strokes can have fewer pixels than their dark outline or shadow.
        boolean partlyColoured = !context.still() && quantiles.of(saturation, inked, 0.75f) >= 2 * NEUTRAL;
        if (partlyColoured || quantiles.of(saturation, inked, 0.5f) >= NEUTRAL) {
            neutral.clear();
        } else if (!context.still()) {
            neutral.remove(Morphology.grow(Morphology.shrink(new Mask().above(saturation, 2 * NEUTRAL), 1), 3));
        }
        return neutral.data();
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

    private float ink(int channel, int i) {
        return estimate.effect().data(channel)[i] + estimate.alpha()[i] * estimate.reference()[channel];
    }

    /**
     * What the matte does to the scene's median at a pixel. That is measured, and stays as it is when opacity changes.
     */
    private float change(int channel, int i) {
        return ink(channel, i) - estimate.alpha()[i] * scene.data(channel)[i];
    }

    private void updateOpacity(PairFit fit, float[] edges, byte[] neutral) {
        float[] least = new float[support.size()];
        for (int i : pixels) {
            least[i] = leastOpacity(i, neutral[i] != 0);
        }
        PoissonSolver.Steps target = new PoissonSolver.Steps(least.length);
        PoissonSolver.Steps weights = new PoissonSolver.Steps(least.length);
        for (int axis = 0; axis < strides.length; axis++) {
            for (int i : pairs) {
                int j = i + strides[axis];
                float edge = Math.min(edges[i], edges[j]);
                float leverage = edge * Math.min(MOST_LEVERAGE, fit.leverage().axis(axis)[i]);
                float even = 0.5f + EVEN_OPACITY * (1 - edge);
                float measured = fit.opacity().axis(axis)[i] - (least[j] - least[i]);
                // In per cent, for the solver's tolerance.
                target.axis(axis)[i] = 100 * measured * leverage / (leverage + even);
                weights.axis(axis)[i] = leverage + even;
            }
        }
        poisson.solve(target, weights, LEAST_OPACITY, excess);
        float[] alpha = new float[least.length];
        for (int i : pixels) {
            float more = excess[i] / 100;
            // With little headroom, the least opacity is so unsure that the samples may lower it.
            float lowest = -least[i] * Levels.clamp(1.5f - headroom(i) / (2 * HEADROOM), 0, 1);
            float kept = Math.max(lowest, more * Levels.clamp(Math.abs(more) / DEAD_ZONE - 0.5f, 0, 1));
            alpha[i] = Levels.clamp(least[i] + kept, 0.004f, Math.max(most[i], least[i] + lowest));
        }
        float cap = cap(alpha, least);
        for (int i : pixels) {
            float capped = Math.min(alpha[i], cap);
            for (int c = 0; c < YccImage.CHANNELS; c++) {
                float ink = change(c, i) * Math.min(1, cap / least[i]) + capped * scene.data(c)[i];
                estimate.effect().data(c)[i] = (c > 0 && neutral[i] != 0 ? 0 : ink) - capped * estimate.reference()[c];
            }
            estimate.alpha()[i] = capped;
        }
    }

    /** In a see-through logo, the few pixels that are far more opaque than its body are the scene's doing. */
    private float cap(float[] alpha, float[] least) {
        Quantiles quantiles = new Quantiles(2048);
        float plateau =
                quantiles.of(pixels.length, k -> least[pixels[k]] > FAINT ? alpha[pixels[k]] : Float.NaN, 0.85f);
        float highest =
                quantiles.of(pixels.length, k -> least[pixels[k]] > FAINT ? least[pixels[k]] : Float.NaN, 0.95f);
        float cap = OVER_PLATEAU * plateau;
        return highest < Matte.OPAQUE && cap < Matte.OPAQUE ? cap : 1;
    }

    /** How far the scene could be changed in the direction that it is, in levels. */
    private float headroom(int i) {
        return change(0, i) > 0 ? 255 - scene.data(0)[i] : scene.data(0)[i];
    }

    /** Luma bounds it, and so does a change of colour that is more than subsampling could have spread. */
    private float leastOpacity(int i, boolean neutral) {
        float luma = change(0, i);
        float least = Math.abs(luma) / Math.max(HEADROOM, headroom(i));
        for (int primary = 0; primary < 3 && !neutral; primary++) {
            least = Math.max(least, Math.abs(colours.primary(primary, luma, change(1, i), change(2, i))) / 255 - 0.05f);
        }
        return Math.min(1, least);
    }
}
