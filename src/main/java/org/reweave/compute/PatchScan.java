package org.reweave.compute;

import org.reweave.image.Rect;

/** Exhaustive search: compares a query with every exemplar in a window. */
public interface PatchScan {
    /** What is found in a window that holds no exemplar. */
    int NONE = -1;

    void load(Exemplars exemplars);

    /** The id of the nearest exemplar whose corner lies in a window; the lowest id among equals. */
    int nearest(PatchQuery query, Rect window);
}
