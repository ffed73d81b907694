package org.reweave.exemplar;

import java.util.Arrays;
import org.reweave.compute.Exemplars;
import org.reweave.compute.PatchQuery;

/** Picks the best of the exemplars that an index has shortlisted, by the true distance. */
final class Reranker {
    private final Exemplars exemplars;
    private final PatchQuery query;
    private int best = -1;
    private float least = Float.POSITIVE_INFINITY;

    /** Takes all the exemplars, with the repeats that an index leaves out. */
    Reranker(Exemplars exemplars, PatchQuery query) {
        this.exemplars = exemplars;
        this.query = query;
    }

    /** The corner of the best so far. */
    int best() {
        return best;
    }

    /** An index is often a pixel or two off, so the best of its shortlist is refined by local descent. */
    Reranker consider(Exemplars indexed, int[] ids) {
        int centre = best;
        for (int id : ids) {
            offer(indexed.corners()[id]);
        }
        while (centre != best) {
            centre = best;
            for (int step = 0; step < 9; step++) {
                int corner = centre + exemplars.offsetOf(0, step % 3 - 1, step / 3 - 1);
                if (Arrays.binarySearch(exemplars.corners(), corner) >= 0) {
                    offer(corner);
                }
            }
        }
        return this;
    }

    private void offer(int corner) {
        float distance = query.distanceTo(exemplars.features(), corner, least);
        if (distance < least) {
            least = distance;
            best = corner;
        }
    }
}
