package org.reweave.exemplar;

import org.reweave.compute.Shader;
import org.reweave.image.Rect;

/** Criminisi's confidence times data term (Koochari's equations 1 to 3): edges that run into the hole go first. */
final class IsophotePriority implements Priority {
    /** The range of L, which is the paper's α. */
    private static final float LIGHTNESS_RANGE = 100;

    /** Added to the data term, so that confidence still orders a flat region, and texture cannot grow over it. */
    private static final float FLAT_DATA_TERM = 0.02f;

    @Override
    public float of(FillState state, int x, int y) {
        Rect patch = state.patchAround(x, y);
        return state.confidenceIn(patch) * (dataTerm(state, x, y, patch) + FLAT_DATA_TERM);
    }

    @Override
    public Shader definedIn(Shader shader) {
        return shader.define("LIGHTNESS_RANGE", LIGHTNESS_RANGE).define("FLAT_DATA_TERM", FLAT_DATA_TERM);
    }

    /** The strength of the edge that runs into the hole at a pixel of the fill front, from 0 to 1. */
    static float dataTerm(FillState state, int x, int y, Rect patch) {
        float normalX = 0;
        float normalY = 0;
        for (int side = -1; side <= 1; side++) {
            int weight = side == 0 ? 2 : 1;
            normalX += weight * (state.unknownAt(x + 1, y + side) - state.unknownAt(x - 1, y + side));
            normalY += weight * (state.unknownAt(x + side, y + 1) - state.unknownAt(x + side, y - 1));
        }
        float length = (float) Math.sqrt(normalX * normalX + normalY * normalY);
        return length == 0
                ? 0
                : strongestIsophoteAlong(state, patch, normalX / length, normalY / length) / LIGHTNESS_RANGE;
    }

    /** A pixel on the front has no gradient yet, so the strongest among its patch's known pixels is used. */
    private static float strongestIsophoteAlong(FillState state, Rect patch, float normalX, float normalY) {
        float strongest = 0;
        float along = 0;
        for (int y = patch.y(); y < patch.bottom(); y++) {
            for (int x = patch.x(); x < patch.right(); x++) {
                if (state.hasGradient(x, y)) {
                    float gradientX = state.gradientX(x, y);
                    float gradientY = state.gradientY(x, y);
                    float strength = gradientX * gradientX + gradientY * gradientY;
                    if (strength > strongest) {
                        strongest = strength;
                        along = Math.abs(gradientX * normalY - gradientY * normalX);
                    }
                }
            }
        }
        return along;
    }
}
