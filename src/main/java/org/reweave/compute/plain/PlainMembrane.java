package org.reweave.compute.plain;

import java.util.Arrays;
import org.reweave.compute.Membrane;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;

/** The membrane, a level at a time. A level's {@code free} plane is 1 at unknown pixels and 0 at known ones. */
public class PlainMembrane implements Membrane {
    /**
     * A pixel relaxes to the mean of itself and its four neighbours; without itself, a chequered error would never
     * fade.
     */
    protected static final float FIFTH = 0.2f;

    private static final int MOST_LEVELS = 32;

    private final FloatPlane[] free = FloatPlane.several(MOST_LEVELS);
    private final FloatPlane[] coarse = FloatPlane.several(MOST_LEVELS);
    private final FloatPlane spare = new FloatPlane();

    @Override
    public final void fill(Mask unknown, FloatPlane... planes) {
        float[] finest = free[0].reshape(unknown.width(), unknown.height()).data();
        byte[] marks = unknown.data();
        for (int i = 0, end = unknown.size(); i < end; i++) {
            finest[i] = marks[i];
        }
        int top = 0;
        for (boolean anyFree = !unknown.isEmpty(); anyFree && free[top].size() > 1; top++) {
            anyFree = halveFree(free[top], free[top + 1]);
        }
        for (FloatPlane plane : planes) {
            unknown.forEachRun(
                    (y, from, to) -> Arrays.fill(plane.data(), y * plane.width() + from, y * plane.width() + to, 0));
            solve(plane, 0, top);
        }
    }

    private void solve(FloatPlane values, int level, int top) {
        if (level == top) {
            return;
        }
        averageKnown(values, free[level], coarse[level + 1]);
        solve(coarse[level + 1], level + 1, top);
        startFrom(coarse[level + 1], free[level], values);
        spare.reshape(values.width(), values.height());
        for (int sweep = 0; sweep < Membrane.sweeps(level); sweep += 2) {
            relax(values, free[level], spare);
            relax(spare, free[level], values);
        }
    }

    /** A coarse pixel is free if all four of its own are. Returns whether any is. */
    private static boolean halveFree(FloatPlane fine, FloatPlane half) {
        half.reshape((fine.width() + 1) / 2, (fine.height() + 1) / 2);
        float any = 0;
        for (int y = 0; y < half.height(); y++) {
            int below = Math.min(2 * y + 1, fine.height() - 1);
            for (int x = 0; x < half.width(); x++) {
                int right = Math.min(2 * x + 1, fine.width() - 1);
                float all = fine.get(2 * x, 2 * y)
                        * fine.get(right, 2 * y)
                        * fine.get(2 * x, below)
                        * fine.get(right, below);
                half.set(x, y, all);
                any += all;
            }
        }
        return any > 0;
    }

    /** Free pixels hold 0 on the way down, so they add nothing to the sum. */
    private static void averageKnown(FloatPlane fine, FloatPlane free, FloatPlane half) {
        half.reshape((fine.width() + 1) / 2, (fine.height() + 1) / 2);
        for (int y = 0; y < half.height(); y++) {
            for (int x = 0; x < half.width(); x++) {
                half.set(x, y, sumOfFour(fine, x, y) / (4.000001f - sumOfFour(free, x, y)));
            }
        }
    }

    private static float sumOfFour(FloatPlane fine, int x, int y) {
        int right = Math.min(2 * x + 1, fine.width() - 1);
        int below = Math.min(2 * y + 1, fine.height() - 1);
        return fine.get(2 * x, 2 * y) + fine.get(right, 2 * y) + fine.get(2 * x, below) + fine.get(right, below);
    }

    /** Gives the free pixels the coarser level's values, interpolated. */
    private static void startFrom(FloatPlane half, FloatPlane free, FloatPlane fine) {
        for (int y = 0; y < fine.height(); y++) {
            int otherY = Math.max(0, Math.min(half.height() - 1, (y >> 1) + 2 * (y & 1) - 1));
            for (int x = 0; x < fine.width(); x++) {
                if (free.get(x, y) != 0) {
                    int otherX = Math.max(0, Math.min(half.width() - 1, (x >> 1) + 2 * (x & 1) - 1));
                    float near = 0.75f * half.get(x >> 1, y >> 1) + 0.25f * half.get(otherX, y >> 1);
                    float far = 0.75f * half.get(x >> 1, otherY) + 0.25f * half.get(otherX, otherY);
                    fine.set(x, y, 0.75f * near + 0.25f * far);
                }
            }
        }
    }

    private void relax(FloatPlane from, FloatPlane free, FloatPlane to) {
        for (int y = 0; y < from.height(); y++) {
            relaxRow(from, free, to, y);
        }
    }

    protected void relaxRow(FloatPlane from, FloatPlane free, FloatPlane to, int y) {
        for (int x = 0; x < from.width(); x++) {
            relaxPixel(from, free, to, x, y);
        }
    }

    protected static void relaxPixel(FloatPlane from, FloatPlane free, FloatPlane to, int x, int y) {
        float own = from.get(x, y);
        float sideways = from.get(Math.max(0, x - 1), y) + from.get(Math.min(from.width() - 1, x + 1), y);
        float upright = from.get(x, Math.max(0, y - 1)) + from.get(x, Math.min(from.height() - 1, y + 1));
        to.set(x, y, own + ((sideways + upright + own) * FIFTH - own) * free.get(x, y));
    }
}
