package org.reweave.compute.plain;

import java.util.Arrays;
import org.reweave.image.Grid;
import org.reweave.image.Levels;

/** Gives the rows of a grid as they are on a finer one. It is owned by one thread. */
public final class Stretch {
    private final Grid coarse;
    private final Grid fine;
    private final int shift;

    /** The two rows that were stretched last, each at the parity of its number. */
    private final float[][] lines;

    private final int[] lineNumbers = {-1, -1};
    private float[] upper;
    private float[] lower;
    private float share;

    Stretch(Grid coarse, Grid fine) {
        this.coarse = coarse;
        this.fine = fine;
        shift = coarse.shiftX() - fine.shiftX();
        lines = new float[2][coarse.plane().width() << shift];
        upper = lines[0];
        lower = lines[1];
    }

    /** Goes to a row of the finer grid. */
    void seek(int y) {
        float row = Levels.clamp(
                Math.scalb(y + 0.5f, fine.shiftY() - coarse.shiftY()) - 0.5f,
                0,
                coarse.plane().height() - 1);
        share = row - (int) row;
        upper = line((int) row);
        lower = share == 0 ? upper : line((int) row + 1);
    }

    float at(int x) {
        return upper[x] + (lower[x] - upper[x]) * share;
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
            stretch(
                    coarse.plane().data(),
                    row * coarse.plane().width(),
                    coarse.plane().width(),
                    line);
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
        for (int phase = 0; phase < count; phase++) {
            float part = (phase + 0.5f) / count;
            for (int cell = start, at = count / 2 + phase; cell < start + cells - 1; cell++, at += count) {
                line[at] = values[cell] + (values[cell + 1] - values[cell]) * part;
            }
        }
    }
}
