package org.reweave.exemplar;

import org.reweave.compute.Exemplars;
import org.reweave.compute.PatchQuery;
import org.reweave.image.Rect;

/** Says what a good match for a patch is, as data for a {@link Search}. */
public interface Distance {
    void describe(Canvas canvas, Rect patch, Exemplars exemplars, PatchQuery into);
}
