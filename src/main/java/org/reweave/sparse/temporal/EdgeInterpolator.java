package org.reweave.sparse.temporal;

import java.util.Arrays;
import org.reweave.image.Filters;
import org.reweave.image.FloatPlane;
import org.reweave.image.Workspace;

/**
 * Predicts each pixel from its four pairs of opposite neighbours. A pair weighs less the more it differs, since an edge
 * then runs between the two. The plane's border stays as it is. For one thread.
 */
final class EdgeInterpolator {
    /** A pixel's result depends on those so far from it. */
    static final int REACH = 1;

    /** In levels². Pairs that differ by less weigh about alike. */
    private static final float FAINT = 100;

    /** For their greater distance. */
    private static final float DIAGONAL_WEIGHT = 0.3f;

    // Neighbours are copied out, since the JIT vectorises only a loop whose arrays share their index.
    private float[] before = {};
    private float[] after = {};
    private float[] sums = {};
    private float[] weights = {};

    void apply(FloatPlane plane) {
        int width = plane.width();
        if (width < 3 || plane.height() < 3) {
            return;
        }
        int first = width + 1;
        int count = plane.size() - 2 * first;
        before = Workspace.atLeast(before, count);
        after = Workspace.atLeast(after, count);
        sums = Workspace.atLeast(sums, count);
        weights = Workspace.atLeast(weights, count);
        Arrays.fill(sums, 0);
        Arrays.fill(weights, 0);

        int[] steps = {1, width, width - 1, width + 1};
        for (int pair = 0; pair < steps.length; pair++) {
            System.arraycopy(plane.data(), first - steps[pair], before, 0, count);
            System.arraycopy(plane.data(), first + steps[pair], after, 0, count);
            addPairs(pair < 2 ? 1 : DIAGONAL_WEIGHT, count);
        }
        Filters.divide(sums, weights, count);
        for (int start = 0; start < count; start += width) {
            System.arraycopy(sums, start, plane.data(), first + start, width - 2);
        }
    }

    /** Each pair becomes its mean and its weight. One loop for all would be too long to be vectorised. */
    private void addPairs(float nearness, int count) {
        float[] first = before;
        float[] second = after;
        for (int i = 0; i < count; i++) {
            float difference = first[i] - second[i];
            first[i] = 0.5f * (first[i] + second[i]);
            second[i] = nearness / (FAINT + difference * difference);
        }
        addWeighted(first, second, count);
    }

    private void addWeighted(float[] pairs, float[] pairWeights, int count) {
        float[] totals = sums;
        float[] totalWeights = weights;
        for (int i = 0; i < count; i++) {
            totalWeights[i] += pairWeights[i];
            totals[i] += pairWeights[i] * pairs[i];
        }
    }
}
