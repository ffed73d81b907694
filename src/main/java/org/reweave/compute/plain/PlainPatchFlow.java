package org.reweave.compute.plain;

import org.reweave.compute.Matches;
import org.reweave.compute.PatchFlow;
import org.reweave.concurrent.Cancellation;
import org.reweave.image.FloatPlane;

/** The search of one node after another. The work on pixels is in {@link PatchSums}. */
public final class PlainPatchFlow implements PatchFlow {
    private static final int[] NEIGHBOUR_X = {-1, 1, 0, 0};
    private static final int[] NEIGHBOUR_Y = {0, 0, -1, 1};

    private final PatchSums sums;

    // The patch.
    private int left;
    private int top;
    private float meanSlopeX;
    private float meanSlopeY;

    // Its best place so far, and the slope of the cost there.
    private float u;
    private float v;
    private float cost;
    private float warpError;
    private float bias;
    private float pullX;
    private float pullY;

    public PlainPatchFlow(PatchSums sums) {
        this.sums = sums;
    }

    @Override
    public void match(FloatPlane from, FloatPlane to, FloatPlane guessU, FloatPlane guessV, Matches into) {
        FloatPlane[] planes = into.planes();
        for (FloatPlane plane : planes) {
            plane.reshape(guessU.width(), guessU.height());
        }
        for (int y = 0; y < guessU.height(); y++) {
            Cancellation.check();
            for (int x = 0; x < guessU.width(); x++) {
                if (!Float.isNaN(guessU.get(x, y)) && describe(from, x, y, into) && start(to, guessU, guessV, x, y)) {
                    descend(
                            to,
                            into.xx().get(x, y) + DAMPING,
                            into.xy().get(x, y),
                            into.yy().get(x, y) + DAMPING);
                    into.u().set(x, y, u);
                    into.v().set(x, y, v);
                    into.warpError().set(x, y, warpError);
                    into.bias().set(x, y, bias);
                } else {
                    for (FloatPlane plane : planes) {
                        plane.set(x, y, Float.NaN);
                    }
                }
            }
        }
    }

    private boolean describe(FloatPlane from, int x, int y, Matches into) {
        left = x * SPACING - (PATCH - SPACING) / 2;
        top = y * SPACING - (PATCH - SPACING) / 2;
        sums.load(from, left, top);
        float each = 1 / sums.sum(0);
        float mean = sums.sum(1) * each;
        meanSlopeX = sums.sum(3) * each;
        meanSlopeY = sums.sum(4) * each;
        into.mean().set(x, y, mean);
        into.variance().set(x, y, Math.abs(sums.sum(2) * each - mean * mean));
        into.xx().set(x, y, sums.sum(5) * each - meanSlopeX * meanSlopeX);
        into.xy().set(x, y, sums.sum(6) * each - meanSlopeX * meanSlopeY);
        into.yy().set(x, y, sums.sum(7) * each - meanSlopeY * meanSlopeY);
        return sums.sum(0) >= LEAST_PIXELS;
    }

    /** A patch whose own guess lands in a hole stays unmatched: any other place that it found would be a false one. */
    private boolean start(FloatPlane to, FloatPlane guessU, FloatPlane guessV, int x, int y) {
        cost = Float.POSITIVE_INFINITY;
        bias = 0;
        float ownU = guessU.get(x, y);
        float ownV = guessV.get(x, y);
        if (!tryAt(to, ownU, ownV)) {
            return false;
        }
        for (int n = 0; n < NEIGHBOUR_X.length; n++) {
            int otherX = Math.max(0, Math.min(guessU.width() - 1, x + 2 * NEIGHBOUR_X[n]));
            int otherY = Math.max(0, Math.min(guessU.height() - 1, y + 2 * NEIGHBOUR_Y[n]));
            float otherU = guessU.get(otherX, otherY);
            float otherV = guessV.get(otherX, otherY);
            if (Math.abs(otherU - ownU) + Math.abs(otherV - ownV) > DISTINCT) {
                tryAt(to, otherU, otherV);
            }
        }
        return true;
    }

    /** Gauss-Newton steps, for as long as they help. */
    private void descend(FloatPlane to, float xx, float xy, float yy) {
        float inverse = 1 / (xx * yy - xy * xy);
        for (int step = 0; step < MOST_STEPS; step++) {
            float stepU = (xy * pullY - yy * pullX) * inverse;
            float stepV = (xy * pullX - xx * pullY) * inverse;
            if (stepU * stepU + stepV * stepV < CONVERGED || !tryAt(to, u + stepU, v + stepV)) {
                return;
            }
        }
    }

    /** Moves the patch to a place if it fits better there. */
    private boolean tryAt(FloatPlane to, float newU, float newV) {
        sums.compare(to, left + newU, top + newV, bias);
        float count = sums.sum(0);
        float each = 1 / count;
        float mean = sums.sum(1) * each;
        float newWarpError = Math.abs(sums.sum(2) * each - mean * mean);
        float newBias = bias + mean;
        float newCost = newWarpError + BIAS_COST * newBias * newBias;
        if (count < LEAST_PIXELS || newCost >= cost) {
            return false;
        }
        u = newU;
        v = newV;
        cost = newCost;
        warpError = newWarpError;
        bias = newBias;
        pullX = sums.sum(3) * each - mean * meanSlopeX;
        pullY = sums.sum(4) * each - mean * meanSlopeY;
        return true;
    }
}
