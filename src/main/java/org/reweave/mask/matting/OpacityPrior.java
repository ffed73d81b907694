package org.reweave.mask.matting;

import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Quantiles;
import org.reweave.image.YccConverter;
import org.reweave.image.YccImage;
import org.reweave.mask.overlay.Matte;

/**
 * What is assumed of a logo's opacity: that it is the least that a colour in gamut allows, which is right for white
 * and black, unless the samples show that it is more; and that no pixel is far more opaque than the logo's body.
 */
final class OpacityPrior {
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
    /** The quantile of saturation that finds thin coloured strokes beside a larger dark outline. */
    private static final float COLOURED_PART = 0.75f;
    /** The quantiles of opacity that stand for a logo's body, and for its most opaque part. */
    private static final float PLATEAU = 0.85f;

    private static final float HIGHEST = 0.95f;
    /** About one level: every pixel of the support stays in the matte. */
    private static final float LEAST_ALPHA = 0.004f;
    /** The opacity that chroma subsampling can feign. */
    private static final float CHROMA_SPREAD = 0.05f;

    private final PairRegression.Estimate estimate;
    private final Mask support;
    private final int[] pixels;
    private final YccImage scene;
    private final float[] most;
    private final YccConverter colours;

    /** The scene is a rough median over time, and {@code most} each pixel's {@link OpacityBound}. */
    OpacityPrior(PairRegression.Estimate estimate, Mask support, YccImage scene, float[] most, YccConverter colours) {
        this.estimate = estimate;
        this.support = support;
        this.scene = scene;
        this.most = most;
        this.colours = colours;
        pixels = support.indices();
    }

    /** Among letters that are mostly white, grey or black, a tint is the scene's; in a still scene, any colour is. */
    byte[] neutralAmong(MatteSolver.Context context) {
        float[] alpha = estimate.alpha();
        FloatPlane saturation = new FloatPlane(support.width(), support.height());
        Mask inked = new Mask(support.width(), support.height());
        for (int i : pixels) {
            saturation.data()[i] =
                    (float) Math.hypot(estimate.ink(1, i), estimate.ink(2, i)) / Math.max(FAINT, alpha[i]);
            inked.data()[i] = (byte) (alpha[i] > FAINT ? 1 : 0);
        }
        Mask neutral = context.letters().copy();
        inked.retain(neutral);
        Quantiles quantiles = new Quantiles(1024);

        boolean partlyColoured = !context.still() && quantiles.of(saturation, inked, COLOURED_PART) >= 2 * NEUTRAL;
        if (partlyColoured || quantiles.of(saturation, inked, 0.5f) >= NEUTRAL) {
            neutral.clear();
        } else if (!context.still()) {
            neutral.remove(Morphology.grow(Morphology.shrink(new Mask().above(saturation, 2 * NEUTRAL), 1), 3));
        }
        return neutral.data();
    }

    /** The least opacity that explains each pixel. */
    float[] least(byte[] neutral) {
        float[] least = new float[support.size()];
        support.forEachIndex(i -> least[i] = leastOpacity(i, neutral[i] != 0));
        return least;
    }

    /** Gives the estimate the least opacity, and as much of a measured excess, in per cent, as is plausible. */
    void update(float[] least, float[] excess, byte[] neutral) {
        float[] alpha = new float[least.length];
        for (int i : pixels) {
            float more = excess[i] / 100;
            // With little headroom, the least opacity is so unsure that the samples may lower it.
            float lowest = -least[i] * Levels.clamp(1.5f - headroom(i) / (2 * HEADROOM), 0, 1);
            float kept = Math.max(lowest, more * Levels.clamp(Math.abs(more) / DEAD_ZONE - 0.5f, 0, 1));
            alpha[i] = Levels.clamp(least[i] + kept, LEAST_ALPHA, Math.max(most[i], least[i] + lowest));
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

    /**
     * What the matte does to the scene's median at a pixel. That is measured, and stays as it is when opacity changes.
     */
    private float change(int channel, int i) {
        return estimate.ink(channel, i) - estimate.alpha()[i] * scene.data(channel)[i];
    }

    /** In a see-through logo, the few pixels that are far more opaque than its body are the scene's doing. */
    private float cap(float[] alpha, float[] least) {
        Quantiles quantiles = new Quantiles(2048);
        float plateau =
                quantiles.of(pixels.length, k -> least[pixels[k]] > FAINT ? alpha[pixels[k]] : Float.NaN, PLATEAU);
        float highest =
                quantiles.of(pixels.length, k -> least[pixels[k]] > FAINT ? least[pixels[k]] : Float.NaN, HIGHEST);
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
            least = Math.max(
                    least, Math.abs(colours.primary(primary, luma, change(1, i), change(2, i))) / 255 - CHROMA_SPREAD);
        }
        return Math.min(1, least);
    }
}
