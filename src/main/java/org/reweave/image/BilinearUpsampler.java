package org.reweave.image;

import java.util.Arrays;

/**
 * Upsamples a plane bilinearly by powers of two, a row at a time. Beyond the outermost centres, the edge holds. For one
 * thread.
 */
public final class BilinearUpsampler {
    /** Added to a float from 0 to 255, this leaves the nearest whole number in its low byte, faster than a cast. */
    private static final float ROUNDER = 1 << 23;

    private FloatPlane coarse = new FloatPlane();
    private float rowsAFineRow;
    private int shift;
    private int width;

    /** The two rows that were widened last, each at the parity of its number. */
    private final float[][] lines = {{}, {}};

    private final int[] lineNumbers = {-1, -1};
    private float[] upper = {};
    private float[] lower = {};
    private float share;
    private float[] blended = {};

    /**
     * Starts on a plane, each of whose cells becomes 2^shift finer ones. A shift may be negative, for coarse chroma.
     */
    public BilinearUpsampler of(FloatPlane plane, int shiftX, int shiftY) {
        coarse = plane;
        rowsAFineRow = Math.scalb(1f, -shiftY);
        shift = shiftX;
        width = shift < 0 ? -(-plane.width() >> -shift) : plane.width() << shift;
        Arrays.setAll(lines, parity -> Workspace.atLeast(lines[parity], width));
        Arrays.fill(lineNumbers, -1);
        return this;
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
        return rowPlus(0);
    }

    private float[] rowPlus(float offset) {
        blended = Workspace.atLeast(blended, width);
        for (int x = 0; x < width; x++) {
            blended[x] = at(x) + offset;
        }
        return blended;
    }

    /** Stores some rows as the nearest 8-bit samples. The values must lie from 0 to 255. */
    public void store(Plane into, int top, int bottom) {
        for (int y = top; y < bottom; y++) {
            seek(y);
            storeLowBytes(rowPlus(ROUNDER), into.bytes(), into.indexOf(0, y), into.width());
        }
    }

    private static void storeLowBytes(float[] values, byte[] into, int start, int count) {
        for (int x = 0; x < count; x++) {
            into[start + x] = (byte) Float.floatToRawIntBits(values[x]);
        }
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
            widen(coarse.data(), row * coarse.width(), coarse.width(), line);
        }
        return line;
    }

    private void widen(float[] values, int start, int cells, float[] line) {
        if (shift == 0) {
            System.arraycopy(values, start, line, 0, cells);
            return;
        }
        if (shift < 0) {
            for (int x = 0; x < width; x++) {
                int after = (2 * x + 1) << (-shift - 1);
                line[x] = (values[start + Math.min(after, cells) - 1] + values[start + Math.min(after, cells - 1)]) / 2;
            }
            return;
        }
        int count = 1 << shift;
        Arrays.fill(line, 0, count / 2, values[start]);
        Arrays.fill(line, width - count / 2, width, values[start + cells - 1]);
        if (count == 2) {
            widenTwofold(values, start, cells, line);
        }
        for (int phase = 0; phase + 4 <= count; phase += 4) {
            widenFourPhases(values, start, cells, phase, line);
        }
    }

    private static void widenTwofold(float[] values, int start, int cells, float[] line) {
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
    private void widenFourPhases(float[] values, int start, int cells, int phase, float[] line) {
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
