package org.reweave.exemplar;

import org.reweave.image.FloatPlane;
import org.reweave.image.Rect;

/** Pradhan's priority: confidence times the patch's mean gradient and its logarithm, whichever way the edges run. */
final class GradientPriority implements Priority {
    /**
     * Added to the gradient, in units of L a pixel. With less, rough ground always goes first and overgrows smooth
     * ground.
     */
    private static final float FLAT_GRADIENT = 30;

    @Override
    public float of(Canvas canvas, int x, int y) {
        Rect patch = canvas.patchAround(x, y);
        float gradient = meanGradient(canvas, patch) + FLAT_GRADIENT;
        return canvas.confidenceIn(patch) * (gradient + (float) StrictMath.log1p(gradient));
    }

    private static float meanGradient(Canvas canvas, Rect patch) {
        FloatPlane lightness = canvas.lab()[0];
        float sum = 0;
        int count = 0;
        for (int y = patch.y(); y < patch.bottom(); y++) {
            for (int x = patch.x(); x < patch.right(); x++) {
                if (canvas.hasGradient(x, y)) {
                    float across = lightness.get(x + 1, y) - lightness.get(x - 1, y);
                    float down = lightness.get(x, y + 1) - lightness.get(x, y - 1);
                    sum += (float) Math.sqrt(across * across + down * down) / 2;
                    count++;
                }
            }
        }
        return sum / Math.max(1, count);
    }
}
