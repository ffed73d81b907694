package org.reweave.compute.plain;

import org.reweave.compute.HarmonicFill;
import org.reweave.image.BilinearUpsampler;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;

/** The harmonic fill, a level at a time. A level's {@code free} plane is 1 at unknown pixels and 0 at known ones. */
public class PlainHarmonicFill implements HarmonicFill {
    /**
     * A pixel relaxes to the mean of itself and its four neighbours; without itself, a chequered error would never
     * fade.
     */
    protected static final float FIFTH = 0.2f;

    private static final int MOST_LEVELS = 32;

    private final FloatPlane[] free = FloatPlane.several(MOST_LEVELS);
    private final FloatPlane[] freeOfFour = FloatPlane.several(MOST_LEVELS);
    private final FloatPlane[] levels = FloatPlane.several(MOST_LEVELS);
    private final BilinearUpsampler coarser = new BilinearUpsampler();
    private final FloatPlane spare = new FloatPlane();

    @Override
    public final void fill(Mask unknown, FloatPlane... planes) {
        unknown.toFloats(free[0]);
        int top = 0;
        for (boolean anyFree = !unknown.isEmpty(); anyFree && free[top].size() > 1; top++) {
            anyFree = halveFree(top);
        }
        for (FloatPlane plane : planes) {
            clearFree(plane.data(), free[0], 0);
            solve(plane, top);
        }
    }

    /** Sets the free pixels from an index on to 0. */
    protected void clearFree(float[] values, FloatPlane free, int from) {
        for (int i = from; i < free.size(); i++) {
            values[i] = free.data()[i] == 0 ? values[i] : 0;
        }
    }

    private void solve(FloatPlane plane, int top) {
        levels[0] = plane;
        for (int level = 1; level <= top; level++) {
            averageKnown(levels[level - 1], freeOfFour[level], levels[level]);
        }
        for (int level = top - 1; level >= 0; level--) {
            startFrom(levels[level + 1], free[level], levels[level]);
            relax(levels[level], free[level], HarmonicFill.sweeps(level));
        }
    }

    /** A coarse pixel is free if all four of its own are. Returns whether any is. */
    private boolean halveFree(int level) {
        FloatPlane missing = freeOfFour[level + 1];
        sumFours(free[level], missing);
        float[] half =
                free[level + 1].reshape(missing.width(), missing.height()).data();
        float[] counts = missing.data();
        for (int i = 0, end = missing.size(); i < end; i++) {
            half[i] = Math.max(0, counts[i] - 3);
        }
        int first = 0;
        while (first < missing.size() && half[first] == 0) {
            first++;
        }
        return first < missing.size();
    }

    /** Free pixels hold 0 on the way down, so they add nothing to the sum. */
    private static void averageKnown(FloatPlane fine, FloatPlane missing, FloatPlane half) {
        sumFours(fine, half);
        float[] means = half.data();
        float[] unknown = missing.data();
        for (int i = 0, end = half.size(); i < end; i++) {
            means[i] /= 4.000001f - unknown[i];
        }
    }

    /** An odd last row or column counts twice. */
    private static void sumFours(FloatPlane fine, FloatPlane half) {
        int width = fine.width();
        float[] values = fine.data();
        float[] sums = half.reshape((width + 1) / 2, (fine.height() + 1) / 2).data();
        for (int y = 0; y < half.height(); y++) {
            int upper = 2 * y * width;
            int lower = Math.min(2 * y + 1, fine.height() - 1) * width;
            int row = y * half.width();
            for (int x = 0; x < width / 2; x++) {
                sums[row + x] = values[upper + 2 * x]
                        + values[upper + 2 * x + 1]
                        + values[lower + 2 * x]
                        + values[lower + 2 * x + 1];
            }
            if (width % 2 == 1) {
                sums[row + width / 2] = 2 * (values[upper + width - 1] + values[lower + width - 1]);
            }
        }
    }

    /** Gives the free pixels the coarser level's values. */
    private void startFrom(FloatPlane half, FloatPlane free, FloatPlane fine) {
        coarser.of(half, 1, 1);
        for (int y = 0; y < fine.height(); y++) {
            coarser.seek(y);
            startRow(coarser, free, fine, y, 0);
        }
    }

    /** Adds a row to the free pixels from a column on, which hold 0. */
    protected void startRow(BilinearUpsampler row, FloatPlane free, FloatPlane fine, int y, int from) {
        for (int x = from; x < fine.width(); x++) {
            fine.set(x, y, fine.get(x, y) + row.at(x) * free.get(x, y));
        }
    }

    private void relax(FloatPlane values, FloatPlane free, int sweeps) {
        spare.reshape(values.width(), values.height());
        for (int sweep = 0; sweep < sweeps; sweep += 2) {
            sweep(values, free, spare);
            sweep(spare, free, values);
        }
    }

    protected void sweep(FloatPlane from, FloatPlane free, FloatPlane to) {
        for (int y = 0; y < from.height(); y++) {
            for (int x = 0; x < from.width(); x++) {
                relaxPixel(from, free, to, x, y);
            }
        }
    }

    private static void relaxPixel(FloatPlane from, FloatPlane free, FloatPlane to, int x, int y) {
        float own = from.get(x, y);
        float sideways = from.get(Math.max(0, x - 1), y) + from.get(Math.min(from.width() - 1, x + 1), y);
        float upright = from.get(x, Math.max(0, y - 1)) + from.get(x, Math.min(from.height() - 1, y + 1));
        to.set(x, y, own + ((sideways + upright + own) * FIFTH - own) * free.get(x, y));
    }
}
