package org.reweave.sparse.temporal;

import org.reweave.image.BilinearUpsampler;
import org.reweave.image.FloatPlane;
import org.reweave.image.Rect;

/** A value for each square cell of 2^shift pixels of a frame. */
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
