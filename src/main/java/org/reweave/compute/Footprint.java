package org.reweave.compute;

/** How points weigh on a grid along one axis, where a cell of the grid is 2^shift pixels. */
public final class Footprint {
    /** Cells of zero weight at each end of the table, so that a block of cells can read past the window unchecked. */
    public static final int PADDING = 64;

    private final int shift;
    private final int radius;
    private final int reach;
    private final int span;
    private final float[] weights;

    public Footprint(Gaussian window, int shift) {
        this.shift = shift;
        radius = window.radius();
        reach = (radius >> shift) + (shift > 0 ? 1 : 0);
        span = 2 * (reach + PADDING) + 1;
        int cell = 1 << shift;
        weights = new float[span * cell];
        for (int phase = 0; phase < cell; phase++) {
            for (int i = 0; i < span; i++) {
                double cellCentre = (i - span / 2) * (double) cell + (cell - 1) / 2.0;
                weights[phase * span + i] = window.at(cellCentre - phase);
            }
        }
    }

    public int shift() {
        return shift;
    }

    /** How many cells to each side of its own a point may weigh on. */
    public int reach() {
        return reach;
    }

    /** The first cell whose centre a point's window covers. */
    public int firstCell(int point) {
        return -(-(2 * (point - radius) - (1 << shift) + 1) >> (shift + 1));
    }

    /** The cell after the last one whose centre a point's window covers. */
    public int endCell(int point) {
        return ((2 * (point + radius) - (1 << shift) + 1) >> (shift + 1)) + 1;
    }

    /** The length of the table for one place of a point within its cell. */
    public int span() {
        return span;
    }

    public float[] weights() {
        return weights;
    }

    /** Where in {@link #weights} a point's weight on a cell is. Those on the following cells come next. */
    public int indexOf(int point, int cell) {
        return (point & ((1 << shift) - 1)) * span + span / 2 + cell - (point >> shift);
    }

    /** The cells along a side of so many pixels. */
    public int cells(int pixels) {
        return -(-pixels >> shift);
    }
}
