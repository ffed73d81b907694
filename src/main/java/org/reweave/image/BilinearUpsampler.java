package org.reweave.image;

import java.util.Arrays;

/** Gives the rows of a grid as they are on a finer one. It is owned by one thread. */
public final class BilinearUpsampler {
    private final FloatPlane coarse;
    private final float rowsAFineRow;
    private final int shift;

    /** The two rows that were stretched last, each at the parity of its number. */
    private final float[][] lines;

    private final int[] lineNumbers = {-1, -1};
    private float[] upper;
    private float[] lower;
    private float share;
    private float[] blended = {};

    /** The finer grid's cells are 2^shift pixels. */
    public BilinearUpsampler(Grid coarse, int shiftX, int shiftY) {
        this(coarse.plane(), coarse.shiftX() - shiftX, coarse.shiftY() - shiftY);
    }

    /** Each of the plane's cells becomes 2^shift of the finer grid's. */
    public BilinearUpsampler(FloatPlane coarse, int shiftX, int shiftY) {
        this.coarse = coarse;
        rowsAFineRow = Math.scalb(1f, -shiftY);
        shift = shiftX;
        lines = new float[2][coarse.width() << shift];
        upper = lines[0];
        lower = lines[1];
    }

    /** Goes to a row of the finer grid. */
    public void seek(int y) {
        float row = Levels.clamp((y + 0.5f) * rowsAFineRow - 0.5f, 0, coarse.height() - 1);
        share = row - (int) row;
        upper = line((int) row);
        lower = share == 0 ? upper : line((int) row + 1);
    }

    public float at(int x) {
        return upper[x] + (lower[x] - upper[x]) * share;
    }

    /** The whole row, valid until the next call. */
    public float[] row() {
        blended = Workspace.atLeast(blended, upper.length);
        for (int x = 0; x < upper.length; x++) {
            blended[x] = at(x);
        }
        return blended;
    }

    public float[] upper() {
        return upper;
    }

    public float[] lower() {
        return lower;
    }

    /** How far the row lies from the upper line to the lower one. */
    public float share() {
        return share;
    }

    private float[] line(int row) {
        float[] line = lines[row & 1];
        if (lineNumbers[row & 1] != row) {
            lineNumbers[row & 1] = row;
            stretch(coarse.data(), row * coarse.width(), coarse.width(), line);
        }
        return line;
    }

    private void stretch(float[] values, int start, int cells, float[] line) {
        if (shift == 0) {
            System.arraycopy(values, start, line, 0, cells);
            return;
        }
        int count = 1 << shift;
        Arrays.fill(line, 0, count / 2, values[start]);
        Arrays.fill(line, line.length - count / 2, line.length, values[start + cells - 1]);
        if (count == 2) {
            stretchTwofold(values, start, cells, line);
        }
        for (int phase = 0; phase + 4 <= count; phase += 4) {
            stretchFourPhases(values, start, cells, phase, line);
        }
    }

    private static void stretchTwofold(float[] values, int start, int cells, float[] line) {
        float left = values[start];
        for (int cell = 1; cell < cells; cell++) {
            float right = values[start + cell];
            float quarter = (right - left) * 0.25f;
            line[2 * cell - 1] = left + quarter;
            line[2 * cell] = right - quarter;
            left = right;
        }
    }

    /** Sets four of the values that lie between each two cells. */
    private void stretchFourPhases(float[] values, int start, int cells, int phase, float[] line) {
        int count = 1 << shift;
        float each = 1f / count;
        float first = phase + 0.5f;
        float left = values[start];
        for (int cell = 1, at = count / 2 + phase; cell < cells; cell++, at += count) {
            float right = values[start + cell];
            float step = (right - left) * each;
            float value = left + step * first;
            line[at] = value;
            line[at + 1] = value + step;
            line[at + 2] = value + 2 * step;
            line[at + 3] = value + 3 * step;
            left = right;
        }
    }
}
