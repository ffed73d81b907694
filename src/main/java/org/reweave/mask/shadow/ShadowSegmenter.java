package org.reweave.mask.shadow;

import java.util.List;
import org.reweave.compute.Blur;
import org.reweave.compute.Gaussian;
import org.reweave.image.Blob;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;

/**
 * Finds one caster's shadow. A shadow is the lit background times a factor under 1, which keeps its hue. It is
 * thresholded with hysteresis, and must start near the caster. For one thread.
 */
final class ShadowSegmenter {
    /** Darkening is the log of a ratio of brightnesses. This much is noise anywhere, and a level more in the dark. */
    private static final float LEAST_NOISE = 0.02f;

    /**
     * What else counts as noise: multiples of the brightening nearby, which no shadow causes, of the background's
     * spread, and of its slope across a cell.
     */
    private static final float BRIGHTENING_WEIGHT = 3;

    private static final float SPREAD_WEIGHT = 0.7f;
    private static final float SLOPE_WEIGHT = 0.6f;

    /** A cell adds at most this to either, so that one bright passer-by does not hide a shadow. */
    private static final float MOST_DISAGREEMENT = 0.5f;

    /** In cells: the neighbourhood that tells the noise. */
    private static final float[] POOLING = new Gaussian(3.5f).taps();

    /** The sky lights a shadow, so what is darker than this is a dark thing. */
    private static final float MOST_DARKENING = 1.4f;

    /** In levels, and as a share of the colour: how far a shadow's colour may be from the background's, scaled. */
    private static final float COLOUR_TOLERANCE = 10;

    private static final float COLOUR_SHARE = 0.25f;

    /** Levels more in a black shadow, and less in a lighter one: the sky is bluer than the sun. */
    private static final float SKY_TINT = 20;

    /** The hysteresis, in multiples of the noise. */
    private static final float FAINT = 1.1f;

    private static final float SURE = 2.1f;

    /** In multiples of the noise. */
    private static final float CERTAIN = 5;

    /** A blob's sure cells must be this share of it, and this share of the caster's area. */
    private static final float LEAST_SURE_SHARE = 0.25f;

    private static final float LEAST_SURE_AREA = 0.005f;

    /** In the caster's size: how far faint cells may lie from sure ones. */
    private static final float PENUMBRA = 0.15f;

    /** In the caster's size: how far from its base a shadow may start, as in a stride or a jump. */
    private static final float GAP = 0.55f;

    private final Blur blur;
    private final FloatPlane darkening = new FloatPlane();
    private final FloatPlane disagreement = new FloatPlane();
    private final FloatPlane known = new FloatPlane();
    private final FloatPlane scores = new FloatPlane();
    private final Mask faint = new Mask();
    private final Mask sure = new Mask();

    ShadowSegmenter(Blur blur) {
        this.blur = blur;
    }

    /**
     * All planes and masks are of one window.
     *
     * @param base the caster's cells that a shadow starts from
     */
    Mask segment(FloatPlane[] seen, LitBackground background, Caster caster, Mask base) {
        measure(seen[0], background);
        score(seen, background);
        faint.above(scores, FAINT);
        sure.above(scores, SURE);
        faint.retain(Morphology.grow(sure, Math.round(PENUMBRA * caster.size())));
        Mask near = Morphology.grow(base, 2 + Math.round(GAP * caster.size()));
        float leastSure = LEAST_SURE_AREA * caster.size() * caster.size();
        return Blob.select(faint, blob -> {
            int sureCells = blob.countIn(sure);
            return sureCells > Math.max(leastSure, LEAST_SURE_SHARE * blob.area()) && blob.touches(near);
        });
    }

    /** Of the last shadow, the cells that are beyond doubt. */
    Mask certainIn(Mask shadow) {
        return new Mask().above(scores, CERTAIN).retain(shadow);
    }

    private void measure(FloatPlane brightness, LitBackground background) {
        FloatPlane lit = background.channels[0];
        List.of(darkening, disagreement, known)
                .forEach(plane -> plane.reshape(lit.width(), lit.height()).fill(0));
        for (int cell = 0; cell < lit.size(); cell++) {
            float own = (float) Math.log(lit.data()[cell] / brightness.data()[cell]);
            if (!Float.isNaN(own)) {
                darkening.data()[cell] = own;
                known.data()[cell] = 1;
                disagreement.data()[cell] = BRIGHTENING_WEIGHT * Levels.clamp(-own, 0, MOST_DISAGREEMENT)
                        + SPREAD_WEIGHT * Levels.min(background.spread.data()[cell], MOST_DISAGREEMENT);
            }
        }
        blur.apply(disagreement, POOLING, disagreement);
        blur.apply(known, POOLING, known);
    }

    private void score(FloatPlane[] seen, LitBackground background) {
        FloatPlane lit = background.channels[0];
        scores.reshape(lit.width(), lit.height()).fill(0);
        for (int cell = 0; cell < lit.size(); cell++) {
            float own = darkening.data()[cell];
            if (own > LEAST_NOISE && own < MOST_DARKENING && keepsHue(seen, background.channels, cell)) {
                float noise = LEAST_NOISE
                        + (1 + SLOPE_WEIGHT * slope(lit, cell)) / lit.data()[cell]
                        + disagreement.data()[cell] / known.data()[cell];
                scores.data()[cell] = own / noise;
            }
        }
    }

    private boolean keepsHue(FloatPlane[] seen, FloatPlane[] lit, int cell) {
        float factor = seen[0].data()[cell] / lit[0].data()[cell];
        float excess = 0;
        for (int c = 1; c < seen.length; c++) {
            float colour = lit[c].data()[cell];
            excess += Math.abs(seen[c].data()[cell] - factor * colour) - COLOUR_SHARE * Math.abs(colour);
        }
        return excess < COLOUR_TOLERANCE + SKY_TINT * (1 - factor);
    }

    private static float slope(FloatPlane plane, int cell) {
        float[] values = plane.data();
        int last = plane.size() - 1;
        float sum = Math.abs(values[Math.min(last, cell + 1)] - values[Math.max(0, cell - 1)])
                + Math.abs(values[Math.min(last, cell + plane.width())] - values[Math.max(0, cell - plane.width())]);
        return Float.isNaN(sum) ? 0 : sum / 2;
    }
}
