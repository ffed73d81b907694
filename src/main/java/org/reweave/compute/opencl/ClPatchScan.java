package org.reweave.compute.opencl;

import org.reweave.compute.Exemplars;
import org.reweave.compute.PatchQuery;
import org.reweave.compute.PatchScan;

/** One work item an exemplar; each group reduces to its best, and one more group to the best of those. */
final class ClPatchScan implements PatchScan {
    private static final String SHADER = "patch_scan.cl";

    private final ClQueue queue;
    private final ClBuffer features;
    private final ClBuffer corners;
    private final ClBuffer offsets;
    private final ClBuffer values;
    private final ClBuffer weights;
    private final ClBuffer groupBest;
    private final ClBuffer nearest;
    private int count;

    ClPatchScan(ClQueue queue) {
        this.queue = queue;
        features = queue.newBuffer();
        corners = queue.newBuffer();
        offsets = queue.newBuffer();
        values = queue.newBuffer();
        weights = queue.newBuffer();
        groupBest = queue.newBuffer();
        nearest = queue.newBuffer();
    }

    @Override
    public void load(Exemplars exemplars) {
        count = exemplars.count();
        features.put(exemplars.features());
        corners.put(exemplars.corners(), count);
    }

    @Override
    public int nearest(PatchQuery query) {
        int groups = queue.groupsFor(count);
        int terms = query.terms();
        queue.function(SHADER, "measure")
                .with(
                        features,
                        corners,
                        count,
                        offsets.put(query.offsets(), terms),
                        values.put(query.values(), terms),
                        weights.put(query.weights(), terms),
                        terms,
                        groupBest.reserve(2L * groups))
                .runGroups(groups);
        queue.function(SHADER, "best_of_groups")
                .with(groupBest, groups, nearest.reserve(1))
                .runGroups(1);
        return nearest.getInts(1)[0];
    }
}
