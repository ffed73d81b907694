package org.reweave.sparse.temporal;

import org.reweave.compute.Gaussian;
import org.reweave.image.Grid;
import org.reweave.image.Levels;
import org.reweave.image.Rect;

/** EFAN's two sums on one grid: of samples' weighted values, and of their weights. A sample weighs on 3×3 cells. */
final class Sums {
    /** Steps within a cell for which the window is tabulated. */
    private static final int PHASES = 16;

    final Grid values;
    final Grid weights;
    private final float[] across;
    private final float[] down;

    /** The window's σ is in pixels, and should be less than a cell. */
    Sums(Rect canvas, int shiftX, int shiftY, float sigma) {
        values = new Grid(canvas, shiftX, shiftY);
        weights = new Grid(canvas, shiftX, shiftY);
        across = window(Math.scalb(sigma, -shiftX));
        down = window(Math.scalb(sigma, -shiftY));
    }

    private static float[] window(float sigma) {
        Gaussian window = new Gaussian(Math.max(Span.NARROWEST, sigma));
        float[] taps = new float[3 * PHASES];
        for (int phase = 0; phase < PHASES; phase++) {
            for (int tap = 0; tap < 3; tap++) {
                taps[3 * phase + tap] = window.at(tap - 0.5 - (double) phase / PHASES);
            }
        }
        return taps;
    }

    /** Adds a sample, unless it lies in the grid's outermost cells, which the canvas's margin keeps clear. */
    void add(float x, float y, float value, float weight) {
        int width = values.plane().width();
        int column = (int) (values.column(x) * PHASES + (PHASES + 1) / 2f);
        int row = (int) (values.row(y) * PHASES + (PHASES + 1) / 2f);
        int left = column / PHASES - 1;
        int top = row / PHASES - 1;
        if (left < 0 || top < 0 || left + 3 > width || top + 3 > values.plane().height()) {
            return;
        }
        float[] sums = values.plane().data();
        float[] totals = weights.plane().data();
        float first = across[3 * (column % PHASES)];
        float second = across[3 * (column % PHASES) + 1];
        float third = across[3 * (column % PHASES) + 2];
        for (int dy = 0, at = top * width + left; dy < 3; dy++, at += width) {
            float rowWeight = weight * down[3 * (row % PHASES) + dy];
            float rowValue = rowWeight * value;
            sums[at] += rowValue * first;
            sums[at + 1] += rowValue * second;
            sums[at + 2] += rowValue * third;
            totals[at] += rowWeight * first;
            totals[at + 1] += rowWeight * second;
            totals[at + 2] += rowWeight * third;
        }
    }

    /** Multiplies both sums by factors on a coarser grid. */
    void fade(Grid factors) {
        int width = values.plane().width();
        int shift = factors.shiftX() - values.shiftX();
        int rowShift = factors.shiftY() - values.shiftY();
        float[] wide = new float[width];
        float[] line = new float[width];
        for (int y = 0; y < values.plane().height(); y++) {
            for (int x = 0; x < width && y % (1 << rowShift) == 0; x++) {
                wide[x] = factors.plane().get(x >> shift, y >> rowShift);
            }
            fadeRow(values.plane().data(), y * width, wide, line);
            fadeRow(weights.plane().data(), y * width, wide, line);
        }
    }

    /** The row is copied out, since the JIT vectorises only a loop whose arrays share their index. */
    private static void fadeRow(float[] plane, int start, float[] factors, float[] line) {
        System.arraycopy(plane, start, line, 0, line.length);
        for (int x = 0; x < line.length; x++) {
            line[x] = Levels.flushed(line[x] * factors[x]);
        }
        System.arraycopy(line, 0, plane, start, line.length);
    }
}
