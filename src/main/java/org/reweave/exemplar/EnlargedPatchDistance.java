package org.reweave.exemplar;

import org.jspecify.annotations.Nullable;
import org.reweave.compute.Exemplars;
import org.reweave.compute.PatchQuery;
import org.reweave.image.FloatPlane;
import org.reweave.image.Rect;

/**
 * Equation 9 of Koochari's "optimal patch" paper: the known pixels of the patch, those of a ring around it at a lower
 * weight, and at a lower one still the harmonic prefill of the unknown ones, which keeps stray colours out of the hole.
 */
final class EnlargedPatchDistance implements Distance {
    /** The paper's PatchScale. */
    private static final float SCALE = 1.3f;

    /** The paper's β, with α as 1. It gives no value for this or the next. */
    private static final float RING_WEIGHT = 0.5f;

    /** The paper's λ. More prefers smooth exemplars. */
    private static final float PREFILL_WEIGHT = 0.4f;

    private @Nullable GradientPrefill prefill;

    @Override
    public int margin(int patch) {
        return Math.max(1, Math.round((SCALE - 1) * patch / 2));
    }

    @Override
    public void describe(Canvas canvas, Rect patch, Exemplars exemplars, PatchQuery into) {
        if (prefill == null || prefill.side() != patch.width()) {
            prefill = new GradientPrefill(patch.width());
        }
        Rect area = patch.grow((exemplars.patch() - patch.width()) / 2);
        float prefillWeight = PREFILL_WEIGHT * (1 - straightness(canvas, patch));
        into.clear();
        for (int c = 0; c < exemplars.channels(); c++) {
            float[] smooth = prefill.fill(canvas, c, patch);
            for (int y = area.y(); y < area.bottom(); y++) {
                for (int x = area.x(); x < area.right(); x++) {
                    int offset = exemplars.offsetOf(c, x - area.x(), y - area.y());
                    if (canvas.isKnown(x, y)) {
                        into.add(offset, canvas.lab()[c].get(x, y), patch.contains(x, y) ? 1 : RING_WEIGHT);
                    } else if (patch.contains(x, y)) {
                        into.add(offset, smooth[(y - patch.y()) * patch.width() + x - patch.x()], prefillWeight);
                    }
                }
            }
        }
    }

    /**
     * 1 where all known gradients are parallel, as at an edge, which the prefill would blur; 0 where they point all
     * ways.
     */
    private static float straightness(Canvas canvas, Rect patch) {
        FloatPlane lightness = canvas.lab()[0];
        float xx = 0;
        float xy = 0;
        float yy = 0;
        for (int y = patch.y(); y < patch.bottom(); y++) {
            for (int x = patch.x(); x < patch.right(); x++) {
                if (canvas.hasGradient(x, y)) {
                    float across = lightness.get(x + 1, y) - lightness.get(x - 1, y);
                    float down = lightness.get(x, y + 1) - lightness.get(x, y - 1);
                    xx += across * across;
                    xy += across * down;
                    yy += down * down;
                }
            }
        }
        float energy = xx + yy + 1;
        float coherence = ((xx - yy) * (xx - yy) + 4 * xy * xy) / (energy * energy);
        return coherence * coherence;
    }
}
