package org.reweave.sparse.temporal;

import org.reweave.image.FloatPlane;
import org.reweave.image.Workspace;

/**
 * Blurs small planes in place by ¼, ½, ¼ along each axis, which adds a variance of half a cell². The edge holds.
 * Neighbours are copied out, since the JIT vectorises only a loop whose arrays share their index. For one thread.
 */
final class BinomialBlur {
    private float[] before = {};

    private float[] after = {};

    /** At least one, and as many as come nearest to a σ in cells. */
    static int passesFor(float sigma) {
        return Math.max(1, Math.round(2 * sigma * sigma));
    }

    /** Of so many passes along one axis. */
    static float[] taps(int passes) {
        float[] taps = new float[2 * passes + 1];
        taps[0] = Math.scalb(1f, -2 * passes);
        for (int i = 1; i < taps.length; i++) {
            taps[i] = taps[i - 1] * (taps.length - i) / i;
        }
        return taps;
    }

    void apply(int passes, Grid... grids) {
        for (Grid grid : grids) {
            for (int pass = 0; pass < passes; pass++) {
                apply(grid.plane());
            }
        }
    }

    void apply(FloatPlane plane) {
        alongColumns(plane);
        alongRows(plane);
    }

    void alongColumns(FloatPlane plane) {
        int width = plane.width();
        int size = plane.size();
        float[] values = plane.data();
        shiftBy(width, values, size);
        System.arraycopy(values, 0, before, 0, width);
        System.arraycopy(values, size - width, after, size - width, width);
        blend(before, values, after, size);
    }

    void alongRows(FloatPlane plane) {
        int width = plane.width();
        int size = plane.size();
        float[] values = plane.data();
        shiftBy(1, values, size);
        for (int start = 0; start < size; start += width) {
            before[start] = values[start];
            after[start + width - 1] = values[start + width - 1];
        }
        blend(before, values, after, size);
    }

    private void shiftBy(int step, float[] values, int size) {
        before = Workspace.atLeast(before, size);
        after = Workspace.atLeast(after, size);
        System.arraycopy(values, 0, before, step, size - step);
        System.arraycopy(values, step, after, 0, size - step);
    }

    /** The result replaces the middle one of three rows. */
    private static void blend(float[] first, float[] middle, float[] last, int width) {
        for (int x = 0; x < width; x++) {
            middle[x] = 0.5f * middle[x] + 0.25f * (first[x] + last[x]);
        }
    }
}
