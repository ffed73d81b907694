package org.reweave.exemplar;

import org.reweave.compute.Exemplars;
import org.reweave.compute.PatchQuery;
import org.reweave.image.Rect;

/** The squared Lab difference over a patch's known pixels. */
final class KnownPixelDistance implements Distance {
    @Override
    public void describe(Canvas canvas, Rect patch, Exemplars exemplars, PatchQuery into) {
        into.clear();
        for (int c = 0; c < exemplars.channels(); c++) {
            for (int y = patch.y(); y < patch.bottom(); y++) {
                for (int x = patch.x(); x < patch.right(); x++) {
                    if (canvas.isKnown(x, y)) {
                        into.add(exemplars.offsetOf(c, x - patch.x(), y - patch.y()), canvas.lab()[c].get(x, y), 1);
                    }
                }
            }
        }
    }
}
