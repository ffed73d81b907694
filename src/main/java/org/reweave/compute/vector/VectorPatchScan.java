package org.reweave.compute.vector;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import org.jspecify.annotations.Nullable;
import org.reweave.compute.Exemplars;
import org.reweave.compute.Norm;
import org.reweave.compute.PatchQuery;
import org.reweave.compute.PatchScan;
import org.reweave.compute.Shortlist;
import org.reweave.compute.Workers;
import org.reweave.image.Rect;

/** Compares a query with a vector of neighbouring exemplars at once, and gives them up when all are behind the best. */
final class VectorPatchScan implements PatchScan {
    private static final int PLACES_A_TASK = 1 << 15;
    private static final int TERMS_BETWEEN_CHECKS = 12;
    private static final long NOTHING = Long.MAX_VALUE;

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
    public int nearest(PatchQuery query, Rect window) {
        Exemplars exemplars = requireNonNull(loaded);
        int rows = Math.max(1, PLACES_A_TASK / Math.max(1, window.width()));
        long[] ranks = new long[(window.height() + rows - 1) / rows];
        workers.forEach(ranks.length, task -> {
            Rect band = new Rect(window.x(), window.y() + task * rows, window.width(), rows);
            ranks[task] = scan(exemplars, query, band.intersect(window));
        });
        long best = Arrays.stream(ranks).min().orElse(NOTHING);
        return best == NOTHING ? NONE : (int) best;
    }

    private static long scan(Exemplars exemplars, PatchQuery query, Rect band) {
        float[] distances = new float[Lanes.COUNT];
        float least = Float.POSITIVE_INFINITY;
        int nearest = NONE;
        for (int y = band.y(); y < band.bottom(); y++) {
            int id = exemplars.firstFrom(band.x(), y);
            int end = exemplars.firstFrom(band.right(), y);
            while (id < end) {
                int run = exemplars.runAt(id, Math.min(Lanes.COUNT, end - id));
                boolean anyNearer = measure(exemplars.features(), exemplars.corners()[id], query, least, distances);
                for (int lane = 0; anyNearer && lane < run; lane++) {
                    if (distances[lane] < least) {
                        least = distances[lane];
                        nearest = id + lane;
                    }
                }
                id += run;
            }
        }
        return nearest == NONE ? NOTHING : Shortlist.rank(least, nearest);
    }

    /** Returns false, with no distances, as soon as none can be below the limit. */
    private static boolean measure(float[] features, int corner, PatchQuery query, float limit, float[] distances) {
        int[] offsets = query.offsets();
        float[] values = query.values();
        float[] weights = query.weights();
        Norm norm = query.norm();
        FloatVector sum = Lanes.all(0);
        int untilCheck = TERMS_BETWEEN_CHECKS;
        for (int t = 0, terms = query.terms(); t < terms; t++) {
            FloatVector difference = Lanes.load(features, corner + offsets[t]).sub(Lanes.all(values[t]));
            FloatVector weight = Lanes.all(weights[t]);
            if (norm == Norm.SQUARED) {
                sum = sum.add(difference.mul(difference).mul(weight));
            } else if (norm == Norm.ABSOLUTE) {
                sum = sum.add(difference.abs().mul(weight));
            } else {
                // Floats that are not negative order as their bits do, and that maximum is one instruction.
                sum = sum.reinterpretAsInts()
                        .max(difference.abs().mul(weight).reinterpretAsInts())
                        .reinterpretAsFloats();
            }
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
