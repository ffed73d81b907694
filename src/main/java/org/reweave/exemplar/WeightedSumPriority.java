package org.reweave.exemplar;

import org.reweave.compute.Shader;
import org.reweave.image.Rect;

/**
 * The priority of "Fast and Enhanced Algorithm for Exemplar Based Image Inpainting" (Anupam and others, 2010), as
 * Koochari's equations 4 and 5 give it: a sum in place of Criminisi's product, so that edges still count deep in a
 * hole, where confidence has all but vanished.
 */
final class WeightedSumPriority implements Priority {
    /** The paper's α; the data term gets the rest. */
    private static final float CONFIDENCE_SHARE = 0.5f;

    /** The paper's w: what is left of the confidence term where there is no confidence. */
    private static final float MIN_CONFIDENCE = 0.7f;

    @Override
    public float of(FillState state, int x, int y) {
        Rect patch = state.patchAround(x, y);
        float confidence = (1 - MIN_CONFIDENCE) * state.confidenceIn(patch) + MIN_CONFIDENCE;
        return CONFIDENCE_SHARE * confidence + (1 - CONFIDENCE_SHARE) * IsophotePriority.dataTerm(state, x, y, patch);
    }

    @Override
    public Shader definedIn(Shader shader) {
        return new IsophotePriority()
                .definedIn(shader)
                .define("CONFIDENCE_SHARE", CONFIDENCE_SHARE)
                .define("MIN_CONFIDENCE", MIN_CONFIDENCE);
    }
}
