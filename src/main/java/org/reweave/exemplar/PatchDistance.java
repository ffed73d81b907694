package org.reweave.exemplar;

import org.reweave.compute.Exemplars;
import org.reweave.compute.PatchQuery;
import org.reweave.image.Rect;

/** Says what a good match for a patch is, as data for a {@link PatchSearch}. */
interface PatchDistance {
    /** The pixels beyond each edge of a patch that are compared, but not copied. */
    default int margin(int patch) {
        return 0;
    }

    /** The exemplars are larger than the patch by the margin. */
    void describe(FillState state, Rect patch, Exemplars exemplars, PatchQuery into);
}
