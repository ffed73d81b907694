package org.reweave.exemplar;

import org.reweave.compute.Exemplars;
import org.reweave.compute.PatchQuery;
import org.reweave.image.Rect;

/** Finds the exemplar to copy from. */
public interface Search {
    /** Called once for each hole. */
    void prepare(Exemplars exemplars);

    /** The id of the best exemplar for a patch, which may overhang the picture. */
    int find(Canvas canvas, Rect patch, PatchQuery query);
}
