package org.reweave.sparse.temporal;

import org.reweave.image.BilinearUpsampler;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.Rect;

/**
 * A value for each square cell of 2^shift pixels of a frame. It is read at {@link Places}, and beyond it its edge
 * holds.
 */
final class Grid {
    final float[] values;
    final int width;
    final int height;
    final int shift;
    private final FloatPlane plane;

    /** All zero. */
    Grid(Rect frame, int shift) {
        Rect cells = frame.coarser(shift, shift);
        plane = new FloatPlane(cells.width(), cells.height());
        values = plane.data();
        width = cells.width();
        height = cells.height();
        this.shift = shift;
    }

    FloatPlane plane() {
        return plane;
    }

    /** The index of the cell that holds a pixel of the frame. */
    int cellOfPixel(int x, int y) {
        return (y >> shift) * width + (x >> shift);
    }

    int indexOf(int column, int row) {
        return Math.max(0, Math.min(height - 1, row)) * width + Math.max(0, Math.min(width - 1, column));
    }

    /** Interpolates linearly at many places. */
    void at(int[] xs, int[] ys, int count, float[] into) {
        int lastColumn = Math.max(0, (width - 1) * Places.PIXEL - 1);
        int lastRow = Math.max(0, (height - 1) * Places.PIXEL - 1);
        int next = Math.min(1, width - 1);
        int below = Math.min(1, height - 1) * width;
        float[] all = values;
        for (int i = 0; i < count; i++) {
            int column = Math.max(0, Math.min(lastColumn, (xs[i] >> shift) - Places.HALF));
            int row = Math.max(0, Math.min(lastRow, (ys[i] >> shift) - Places.HALF));
            int at = (row >> Places.FRACTION_BITS) * width + (column >> Places.FRACTION_BITS);
            float right = Places.fractionOf(column);
            float upper = Levels.mix(all[at], all[at + next], right);
            float lower = Levels.mix(all[at + below], all[at + below + next], right);
            into[i] = Levels.mix(upper, lower, Places.fractionOf(row));
        }
    }

    /** The index of the cell at a place, or -1 unless it has a neighbour on every side, as its slopes need. */
    int innerCellAt(int x, int y) {
        int column = x >> (Places.FRACTION_BITS + shift);
        int row = y >> (Places.FRACTION_BITS + shift);
        return ((column - 1) | (row - 1) | (width - 2 - column) | (height - 2 - row)) < 0 ? -1 : row * width + column;
    }

    /** The rise over two cells, from the left to the right. */
    float riseAcross(int cell) {
        return values[cell + 1] - values[cell - 1];
    }

    float riseDown(int cell) {
        return values[cell + width] - values[cell - width];
    }

    /** What turns a rise into a slope for each pixel. */
    float slopeOfRise() {
        return Math.scalb(0.5f, -shift);
    }

    /** Takes another grid's values at its own centres. */
    void resample(Grid other) {
        BilinearUpsampler rows = new BilinearUpsampler().of(other.plane, other.shift - shift, other.shift - shift);
        for (int row = 0; row < height; row++) {
            rows.seek(row);
            System.arraycopy(rows.row(), 0, values, row * width, width);
        }
    }
}
