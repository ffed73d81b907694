package org.reweave.compute.plain;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.reweave.compute.Exemplars;
import org.reweave.compute.PatchQuery;
import org.reweave.compute.PatchScan;

final class PlainPatchScan implements PatchScan {
    private @Nullable Exemplars loaded;

    @Override
    public void load(Exemplars exemplars) {
        loaded = exemplars;
    }

    @Override
    public int nearest(PatchQuery query) {
        Exemplars exemplars = requireNonNull(loaded);
        int nearest = 0;
        float least = Float.POSITIVE_INFINITY;
        for (int id = 0; id < exemplars.count(); id++) {
            float distance = query.distanceTo(exemplars, id, Float.POSITIVE_INFINITY);
            if (distance < least) {
                least = distance;
                nearest = id;
            }
        }
        return nearest;
    }
}
