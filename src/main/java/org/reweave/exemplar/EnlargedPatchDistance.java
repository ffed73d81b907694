package org.reweave.exemplar;

import org.jspecify.annotations.Nullable;
import org.reweave.compute.Exemplars;
import org.reweave.compute.PatchQuery;
import org.reweave.image.Rect;

/**
 * Koochari and Soryani, "Improving Exemplar-based Image Completion Methods using Selecting the Optimal Patch" (2014),
 * equation 9: the known pixels of the patch, those of a ring around it at a lower weight, and at a lower one still the
 * harmonic prefill of the unknown ones, which keeps stray colours out of the hole.
 */
final class EnlargedPatchDistance implements PatchDistance {
    /** The paper's PatchScale. */
    private static final float SCALE = 1.3f;

    /** The paper's β, with α as 1. It gives no value for this or the next. */
    private static final float RING_WEIGHT = 0.5f;

    /** The paper's λ. More prefers smooth exemplars. */
    private static final float PREFILL_WEIGHT = 0.4f;

    /** Added to the sum of squared gradients, in (L a pixel)², so that noise in a flat patch is no edge. */
    private static final float FLAT_ENERGY = 0.25f;

    private @Nullable GradientPrefill prefill;

    @Override
    public int margin(int patch) {
        return Math.max(1, Math.round((SCALE - 1) * patch / 2));
    }

    @Override
    public void describe(FillState state, Rect patch, Exemplars exemplars, PatchQuery into) {
        if (prefill == null || prefill.side() != patch.width()) {
            prefill = new GradientPrefill(patch.width());
        }
        Rect area = patch.grow((exemplars.patch() - patch.width()) / 2);
        float prefillWeight = PREFILL_WEIGHT * (1 - edgeCoherence(state, patch));
        into.clear();
        for (int c = 0; c < exemplars.channels(); c++) {
            float[] smooth = prefill.fill(state, c, patch);
            for (int y = area.y(); y < area.bottom(); y++) {
                for (int x = area.x(); x < area.right(); x++) {
                    int offset = exemplars.offsetOf(c, x - area.x(), y - area.y());
                    if (state.isKnown(x, y)) {
                        into.add(offset, state.lab()[c].get(x, y), patch.contains(x, y) ? 1 : RING_WEIGHT);
                    } else if (patch.contains(x, y)) {
                        into.add(offset, smooth[(y - patch.y()) * patch.width() + x - patch.x()], prefillWeight);
                    }
                }
            }
        }
    }

    /**
     * From the structure tensor: 1 where all known gradients are parallel, as at an edge, which the prefill would blur;
     * 0 where they point all ways.
     */
    private static float edgeCoherence(FillState state, Rect patch) {
        float xx = 0;
        float xy = 0;
        float yy = 0;
        for (int y = patch.y(); y < patch.bottom(); y++) {
            for (int x = patch.x(); x < patch.right(); x++) {
                if (state.hasGradient(x, y)) {
                    float across = state.gradientX(x, y);
                    float down = state.gradientY(x, y);
                    xx += across * across;
                    xy += across * down;
                    yy += down * down;
                }
            }
        }
        float energy = xx + yy + FLAT_ENERGY;
        float coherence = ((xx - yy) * (xx - yy) + 4 * xy * xy) / (energy * energy);
        return coherence * coherence;
    }
}
