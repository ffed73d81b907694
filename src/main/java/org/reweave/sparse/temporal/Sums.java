package org.reweave.sparse.temporal;

import org.reweave.compute.Gaussian;
import org.reweave.image.Grid;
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
        for (int dy = 0; dy < 3; dy++) {
            float rowWeight = weight * down[3 * (row % PHASES) + dy];
            for (int dx = 0; dx < 3; dx++) {
                float share = rowWeight * across[3 * (column % PHASES) + dx];
                sums[(top + dy) * width + left + dx] += share * value;
                totals[(top + dy) * width + left + dx] += share;
            }
        }
    }

    /** Multiplies both sums by factors on a coarser grid. */
    void fade(Grid factors) {
        int width = values.plane().width();
        int shift = factors.shiftX() - values.shiftX();
        float[] sums = values.plane().data();
        float[] totals = weights.plane().data();
        for (int y = 0; y < values.plane().height(); y++) {
            int cell = (y >> (factors.shiftY() - values.shiftY()))
                    * factors.plane().width();
            for (int i = y * width; i < (y + 1) * width; i++) {
                // What has all but faded is dropped, since arithmetic on the tiniest floats is very slow.
                float factor = totals[i] < 1e-6f ? 0 : factors.plane().data()[cell + ((i - y * width) >> shift)];
                sums[i] *= factor;
                totals[i] *= factor;
            }
        }
    }
}
