package org.reweave.exemplar.vote;

import java.util.Arrays;
import java.util.List;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.Mask;

/**
 * How much lightness varies around each pixel, by known pixels alone, which tells grass from a green wall at any size.
 * After Newson, Almansa, Fradet, Gousseau and Pérez, "Video Inpainting of Complex Scenes" (2014).
 */
final class TextureFeature {
    /** In pixels: within a patch. Coarser levels add the variance that halving removes. */
    private static final int RADIUS = 2;

    private TextureFeature() {}

    /** The mean step between neighbours, in a small square around each pixel. */
    static FloatPlane of(FloatPlane lightness, Mask hole) {
        int width = hole.width();
        float[] values = lightness.data();
        byte[] unknown = hole.data();
        FloatPlane steps = new FloatPlane(width, hole.height());
        FloatPlane counts = new FloatPlane(width, hole.height());
        for (int y = 0; y + 1 < hole.height(); y++) {
            for (int i = y * width; i + 1 < (y + 1) * width; i++) {
                if ((unknown[i] | unknown[i + 1] | unknown[i + width]) == 0) {
                    steps.data()[i] = Math.abs(values[i + 1] - values[i]) + Math.abs(values[i + width] - values[i]);
                    counts.data()[i] = 2;
                }
            }
        }
        float[] spare = new float[hole.size()];
        for (FloatPlane plane : List.of(steps, counts)) {
            sum(plane.data(), 1, spare);
            sum(spare, width, plane.data());
        }
        for (int i = 0; i < spare.length; i++) {
            steps.data()[i] /= Levels.max(1, counts.data()[i]);
        }
        return steps;
    }

    /** Rows run on into each other, which blurs the two outermost columns and harms nothing. */
    private static void sum(float[] values, int step, float[] into) {
        Arrays.fill(into, 0);
        for (int shift = -RADIUS * step; shift <= RADIUS * step; shift += step) {
            for (int i = Math.max(0, -shift), end = Math.min(into.length, into.length - shift); i < end; i++) {
                into[i] += values[i + shift];
            }
        }
    }
}
