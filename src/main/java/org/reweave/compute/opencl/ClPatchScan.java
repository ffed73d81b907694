package org.reweave.compute.opencl;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.reweave.compute.Exemplars;
import org.reweave.compute.PatchQuery;
import org.reweave.compute.PatchScan;
import org.reweave.image.Rect;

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
    private @Nullable Exemplars loaded;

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
        loaded = exemplars;
        features.put(exemplars.features());
        corners.put(exemplars.corners(), exemplars.count());
    }

    @Override
    public int nearest(PatchQuery query, Rect window) {
        Exemplars exemplars = requireNonNull(loaded);
        int first = exemplars.firstFrom(0, window.y());
        int end = exemplars.firstFrom(0, window.bottom());
        if (first == end) {
            return NONE;
        }
        int groups = queue.groupsFor(end - first);
        int terms = query.terms();
        queue.function(SHADER, "measure")
                .with(
                        features,
                        corners,
                        first,
                        end,
                        exemplars.width(),
                        window.x(),
                        window.right(),
                        query.norm().ordinal(),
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
