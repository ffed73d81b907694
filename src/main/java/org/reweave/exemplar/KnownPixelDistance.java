package org.reweave.exemplar;

import org.reweave.compute.Exemplars;
import org.reweave.compute.PatchQuery;
import org.reweave.image.Rect;

/** The Lab difference over a patch's known pixels. */
final class KnownPixelDistance implements PatchDistance {
    /** Against 1 for a known pixel: too small to outweigh any real difference. */
    static final float TIE_WEIGHT = 1e-5f;

    @Override
    public void describe(FillState state, Rect patch, Exemplars exemplars, PatchQuery into) {
        into.clear();
        for (int c = 0; c < exemplars.channels(); c++) {
            for (int y = patch.y(); y < patch.bottom(); y++) {
                for (int x = patch.x(); x < patch.right(); x++) {
                    if (state.isKnown(x, y)) {
                        into.add(exemplars.offsetOf(c, x - patch.x(), y - patch.y()), state.lab()[c].get(x, y), 1);
                    }
                }
            }
        }
        breakTies(state, patch, exemplars, into);
    }

    /** In a flat region many exemplars match alike, and some would bring an edge in with their unknown corners. */
    private static void breakTies(FillState state, Rect patch, Exemplars exemplars, PatchQuery query) {
        int known = query.terms() / exemplars.channels();
        float lightness = 0;
        for (int t = 0; t < known; t++) {
            lightness += query.values()[t] / known;
        }
        int last = patch.width() - 1;
        for (int dy = 0; dy <= last; dy += last) {
            for (int dx = 0; dx <= last; dx += last) {
                if (!state.isKnown(patch.x() + dx, patch.y() + dy)) {
                    query.add(exemplars.offsetOf(0, dx, dy), lightness, TIE_WEIGHT);
                }
            }
        }
    }
}
