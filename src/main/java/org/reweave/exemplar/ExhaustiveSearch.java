package org.reweave.exemplar;

import org.reweave.compute.Exemplars;
import org.reweave.compute.Norm;
import org.reweave.compute.PatchQuery;
import org.reweave.compute.PatchScan;
import org.reweave.image.Rect;

/** Compares the patch with every exemplar within reach. */
final class ExhaustiveSearch implements PatchSearch {
    private final PatchScan scan;
    private final float reach;
    private int[] corners = {};

    /** The reach is to each side of the patch, as a share of the picture's width and height. */
    ExhaustiveSearch(PatchScan scan, float reach) {
        this.scan = scan;
        this.reach = reach;
    }

    @Override
    public void prepare(Exemplars exemplars, Norm norm) {
        corners = exemplars.corners();
        scan.load(exemplars);
    }

    @Override
    public int find(FillState state, Rect area, PatchQuery query) {
        Rect all = state.bounds();
        int across = (int) (reach * all.width());
        int down = (int) (reach * all.height());
        Rect window = new Rect(area.x() - across, area.y() - down, 2 * across + 1, 2 * down + 1);
        int id = scan.nearest(query, window.intersect(all));
        return corners[id == PatchScan.NONE ? scan.nearest(query, all) : id];
    }
}
