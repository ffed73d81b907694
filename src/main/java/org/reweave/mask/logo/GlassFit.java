package org.reweave.mask.logo;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.reweave.image.ColourModel;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Quantiles;

/** Fits a see-through logo of one opacity: its colour, its soft outline, and any further colours. */
final class GlassFit {
    private static final int ROUNDS = 2;

    /** A median step under this many levels is the ground's, once the logo is mostly undone. */
    private static final float GROUND_STEP = 1.5f;

    /** Most such logos are white or grey: chroma within this many levels of neutral is taken to be neutral. */
    private static final float NEARLY_NEUTRAL = 8;

    /** An imprint of this many levels that one colour leaves unexplained is another colour of the logo. */
    private static final float OTHER_COLOUR = 18;

    /** How much softening a change of α brings, and how much α itself does: undoing it amplifies the codec's noise. */
    private static final float OUTLINE_SOFTNESS = 3;

    private static final float INNER_SOFTNESS = 0.5f;

    private final Glimpses glimpses;
    private final Mask support;
    private final float[] colour;

    /** The channel in which the logo shows most. */
    private final int clearest;

    GlassFit(Glimpses glimpses, Mask support, FloatPlane[] imprint) {
        this.glimpses = glimpses;
        this.support = support;
        colour = new float[imprint.length];
        clearest = IntStream.range(0, imprint.length)
                .boxed()
                .max(Comparator.comparingDouble(c -> IntStream.range(0, support.size())
                        .mapToDouble(i -> Math.abs(imprint[c].data()[i]))
                        .sum()))
                .orElseThrow();
    }

    GlassOverlay solve(float opacity, int[] pairs) {
        fitColour(opacity, pairs);
        FloatPlane alpha = new FloatPlane(support.width(), support.height());
        for (int i = 0; i < alpha.size(); i++) {
            alpha.data()[i] = support.data()[i] * opacity;
        }
        GlassOverlay glass = new GlassOverlay(
                glimpses.window(),
                Morphology.grow(support, 2),
                alpha,
                FloatPlane.several(colour.length),
                new FloatPlane(alpha.width(), alpha.height()),
                pairs);
        paint(glass);
        for (int round = 0; round < ROUNDS; round++) {
            refineOutline(glass, opacity);
            paint(glass);
        }
        addOtherColours(glass);
        soften(glass);
        return glass;
    }

    private void fitColour(float opacity, int[] pairs) {
        boolean hasChroma = glimpses.pictures().get(0).model() == ColourModel.YUV;
        for (int c = 0; c < colour.length; c++) {
            int channel = c;
            colour[c] = new Quantiles()
                            .of(
                                    pairs.length / 2,
                                    i -> glimpses.median(
                                            channel,
                                            values -> values[pairs[2 * i]] - (1 - opacity) * values[pairs[2 * i + 1]]),
                                    0.5f)
                    / opacity;
            if (hasChroma && c > 0 && Math.abs(colour[c] - 128) < NEARLY_NEUTRAL) {
                colour[c] = 128;
            }
        }
    }

    private void paint(GlassOverlay glass) {
        for (int c = 0; c < colour.length; c++) {
            float[] ink = glass.ink()[c].copyFrom(glass.alpha()).data();
            for (int i = 0; i < glass.alpha().size(); i++) {
                ink[i] *= colour[c];
            }
        }
    }

    /** What is left of the logo after undoing it tells how much α is off. Only the soft outline is free to change. */
    private void refineOutline(GlassOverlay glass, float opacity) {
        Mask outline =
                Morphology.growSquare(new Mask().copyFrom(support).invert(), 1).retain(glass.pixels());
        float[] left = leftOver(glass, clearest).data();
        float[] alpha = glass.alpha().data();
        for (int i = 0; i < outline.size(); i++) {
            if (outline.data()[i] != 0) {
                int pixel = i;
                float contrast = colour[clearest]
                        - glimpses.median(clearest, values -> glass.undo(clearest, values, pixel))
                        + left[i];
                alpha[i] = Levels.clamp(
                        alpha[i] + (1 - alpha[i]) * left[i] * contrast / (contrast * contrast + 100),
                        -0.05f,
                        1.15f * opacity);
            }
        }
    }

    private FloatPlane leftOver(GlassOverlay glass, int channel) {
        return Imprint.of(glimpses, channel, (values, pixel) -> glass.undo(channel, values, pixel), GROUND_STEP);
    }

    private void addOtherColours(GlassOverlay glass) {
        for (int c = 0; c < colour.length; c++) {
            float[] left = leftOver(glass, c).data();
            long unexplained = IntStream.range(0, support.size())
                    .filter(i -> support.data()[i] != 0 && Math.abs(left[i]) > OTHER_COLOUR)
                    .count();
            for (int i = 0; i < support.size() && unexplained > support.count() / 5; i++) {
                glass.ink()[c].data()[i] +=
                        glass.pixels().data()[i] * (1 - glass.alpha().data()[i]) * left[i];
            }
        }
    }

    private void soften(GlassOverlay glass) {
        float[] alpha = glass.alpha().data();
        int width = support.width();
        for (int y = 2; y < support.height() - 2; y++) {
            for (int i = y * width + 2; i < (y + 1) * width - 2; i++) {
                float slope = Math.abs(alpha[i + 1] - alpha[i - 1]) + Math.abs(alpha[i + width] - alpha[i - width]);
                glass.softness().data()[i] = Levels.min(1, OUTLINE_SOFTNESS * slope + INNER_SOFTNESS * alpha[i]);
            }
        }
    }
}
