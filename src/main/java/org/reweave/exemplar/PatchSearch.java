package org.reweave.exemplar;

import org.reweave.compute.Exemplars;
import org.reweave.compute.Norm;
import org.reweave.compute.PatchQuery;
import org.reweave.image.Rect;

/** Finds the exemplar to copy from. */
interface PatchSearch {
    /** Whether the search can find what is nearest in a norm. */
    default boolean supports(Norm norm) {
        return true;
    }

    /** Called once for each hole, with at least one exemplar. */
    void prepare(Exemplars exemplars, Norm norm);

    /** The corner of the best exemplar for an area of its size, which may overhang the picture. */
    int find(FillState state, Rect area, PatchQuery query);
}
