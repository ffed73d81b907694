package org.reweave.compute.plain;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.reweave.compute.Exemplars;
import org.reweave.compute.PatchQuery;
import org.reweave.compute.PatchScan;
import org.reweave.image.Rect;

final class PlainPatchScan implements PatchScan {
    private @Nullable Exemplars loaded;

    @Override
    public void load(Exemplars exemplars) {
        loaded = exemplars;
    }

    @Override
    public int nearest(PatchQuery query, Rect window) {
        Exemplars exemplars = requireNonNull(loaded);
        int nearest = NONE;
        float least = Float.POSITIVE_INFINITY;
        for (int id = exemplars.firstFrom(0, window.y()), end = exemplars.firstFrom(0, window.bottom());
                id < end;
                id++) {
            int corner = exemplars.corners()[id];
            if (window.contains(corner % exemplars.width(), window.y())) {
                float distance = query.distanceTo(exemplars.features(), corner, Float.POSITIVE_INFINITY);
                if (distance < least) {
                    least = distance;
                    nearest = id;
                }
            }
        }
        return nearest;
    }
}
