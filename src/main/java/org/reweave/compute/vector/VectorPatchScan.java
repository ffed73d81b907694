package org.reweave.compute.vector;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import org.jspecify.annotations.Nullable;
import org.reweave.compute.Exemplars;
import org.reweave.compute.PatchQuery;
import org.reweave.compute.PatchScan;
import org.reweave.compute.Shortlist;
import org.reweave.compute.Workers;

/** Compares a query with a vector of neighbouring exemplars at once, and gives them up when all are behind the best. */
final class VectorPatchScan implements PatchScan {
    private static final int EXEMPLARS_A_TASK = 1 << 14;
    private static final int TERMS_BETWEEN_CHECKS = 12;

    private final Workers workers;
    private @Nullable Exemplars loaded;

    VectorPatchScan(Workers workers) {
        this.workers = workers;
    }

    @Override
    public void load(Exemplars exemplars) {
        loaded = exemplars;
    }

    @Override
    public int nearest(PatchQuery query) {
        Exemplars exemplars = requireNonNull(loaded);
        long[] ranks = new long[(exemplars.count() + EXEMPLARS_A_TASK - 1) / EXEMPLARS_A_TASK];
        workers.forEach(ranks.length, task -> {
            int first = task * EXEMPLARS_A_TASK;
            ranks[task] = scan(exemplars, query, first, Math.min(exemplars.count(), first + EXEMPLARS_A_TASK));
        });
        return (int) Arrays.stream(ranks).min().orElseThrow();
    }

    private static long scan(Exemplars exemplars, PatchQuery query, int first, int end) {
        float[] distances = new float[Lanes.COUNT];
        float least = Float.POSITIVE_INFINITY;
        int nearest = first;
        int id = first;
        while (id < end) {
            int run = exemplars.runAt(id, Math.min(Lanes.COUNT, end - id));
            if (measure(exemplars.features(), exemplars.corners()[id], query, least, distances)) {
                for (int lane = 0; lane < run; lane++) {
                    if (distances[lane] < least) {
                        least = distances[lane];
                        nearest = id + lane;
                    }
                }
            }
            id += run;
        }
        return Shortlist.rank(least, nearest);
    }

    /** Returns false, with no distances, as soon as none can be below the limit. */
    private static boolean measure(float[] features, int corner, PatchQuery query, float limit, float[] distances) {
        int[] offsets = query.offsets();
        float[] values = query.values();
        float[] weights = query.weights();
        FloatVector sum = Lanes.all(0);
        int untilCheck = TERMS_BETWEEN_CHECKS;
        for (int t = 0, terms = query.terms(); t < terms; t++) {
            FloatVector difference = Lanes.load(features, corner + offsets[t]).sub(Lanes.all(values[t]));
            sum = sum.add(difference.mul(difference).mul(Lanes.all(weights[t])));
            if (--untilCheck == 0) {
                if (!sum.lt(Lanes.all(limit)).anyTrue()) {
                    return false;
                }
                untilCheck = TERMS_BETWEEN_CHECKS;
            }
        }
        sum.intoArray(distances, 0);
        return true;
    }
}
