package org.reweave.exemplar;

import org.reweave.compute.Exemplars;
import org.reweave.compute.PatchQuery;
import org.reweave.compute.PatchScan;
import org.reweave.image.Rect;

/** Compares the patch with every exemplar. */
final class ExhaustiveSearch implements Search {
    private final PatchScan scan;

    ExhaustiveSearch(PatchScan scan) {
        this.scan = scan;
    }

    @Override
    public void prepare(Exemplars exemplars) {
        scan.load(exemplars);
    }

    @Override
    public int find(Canvas canvas, Rect patch, PatchQuery query) {
        return scan.nearest(query);
    }
}
