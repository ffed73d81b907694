package org.reweave.exemplar;

import org.reweave.compute.Shader;
import org.reweave.image.Rect;

/**
 * Pradhan, Naveen, Sai Hareesh, Baruah and Chandrasekaran, "A Computationally Efficient Approach for Exemplar-based
 * Color Image Inpainting using GPU", section III: confidence times the sum of the patch's mean gradient and its
 * logarithm, whichever way the edges run.
 */
final class GradientPriority implements Priority {
    /** Added to the gradient, in L a pixel. With less, texture always goes first and grows over smooth regions. */
    private static final float FLAT_GRADIENT = 30;

    @Override
    public float of(FillState state, int x, int y) {
        Rect patch = state.patchAround(x, y);
        float gradient = meanGradient(state, patch) + FLAT_GRADIENT;
        return state.confidenceIn(patch) * (gradient + (float) StrictMath.log1p(gradient));
    }

    @Override
    public Shader definedIn(Shader shader) {
        return shader.define("FLAT_GRADIENT", FLAT_GRADIENT);
    }

    private static float meanGradient(FillState state, Rect patch) {
        float sum = 0;
        int count = 0;
        for (int y = patch.y(); y < patch.bottom(); y++) {
            for (int x = patch.x(); x < patch.right(); x++) {
                if (state.hasGradient(x, y)) {
                    float across = state.gradientX(x, y);
                    float down = state.gradientY(x, y);
                    sum += (float) Math.sqrt(across * across + down * down);
                    count++;
                }
            }
        }
        return sum / Math.max(1, count);
    }
}
