package org.reweave.sparse.temporal;

import org.reweave.image.Levels;

/** Interpolates a grid linearly at a batch's places. Beyond the grid, its edge holds. For one thread. */
final class GridSampler {
    /** In 256ths of a cell, from the first cell's centre. */
    private final int[] columns = new int[SampleBatch.SIZE];

    private final int[] rows = new int[SampleBatch.SIZE];

    /** The upper left one of each place's four cells. */
    private final int[] corners = new int[SampleBatch.SIZE];

    void sample(Grid grid, int[] xs, int[] ys, int count, float[] into) {
        toCells(xs, count, grid.shift, grid.width, columns);
        toCells(ys, count, grid.shift, grid.height, rows);
        int width = grid.width;
        for (int i = 0; i < count; i++) {
            corners[i] = (rows[i] >> Places.FRACTION_BITS) * width + (columns[i] >> Places.FRACTION_BITS);
        }
        interpolate(grid, count, into);
    }

    /** It clamps by the sign's bits, which the JIT vectorises. */
    private static void toCells(int[] places, int count, int shift, int cells, int[] into) {
        int last = Math.max(0, (cells - 1) * Places.PIXEL - 1);
        for (int i = 0; i < count; i++) {
            int place = (places[i] >> shift) - Places.HALF;
            int excess = (place & ~(place >> 31)) - last;
            into[i] = last + (excess & (excess >> 31));
        }
    }

    private void interpolate(Grid grid, int count, float[] into) {
        int next = Math.min(1, grid.width - 1);
        int below = Math.min(1, grid.height - 1) * grid.width;
        float[] all = grid.values;
        for (int i = 0; i < count; i++) {
            int at = corners[i];
            float right = Places.fractionOf(columns[i]);
            float upper = Levels.mix(all[at], all[at + next], right);
            float lower = Levels.mix(all[at + below], all[at + below + next], right);
            into[i] = Levels.mix(upper, lower, Places.fractionOf(rows[i]));
        }
    }
}
