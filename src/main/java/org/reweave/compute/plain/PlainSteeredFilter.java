package org.reweave.compute.plain;

import org.reweave.compute.SteeredFilter;
import org.reweave.compute.Workers;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;

/** Goes through a window by pairs of opposite cells, which weigh the same. */
public class PlainSteeredFilter implements SteeredFilter {
    private final Workers workers;

    public PlainSteeredFilter(Workers workers) {
        this.workers = workers;
    }

    /** One call's arguments, with the windows of the row in hand, one for each cell. */
    protected static final class Row {
        public final FloatPlane weights;
        public final FloatPlane[] sums;
        public final FloatPlane[] into;
        public final float[] xx;
        public final float[] xy;
        public final float[] yy;

        /** For one cell (i, j) of each pair: how far it lies from the centre in the planes, and i², i·j and j². */
        public final int[] steps;

        public final float[] products;
        private final int margin;

        Row(FloatPlane weights, FloatPlane[] sums, Windows windows, FloatPlane[] into) {
            this.weights = weights;
            this.sums = sums;
            this.into = into;
            margin = windows.margin();
            xx = new float[into[0].width()];
            xy = new float[xx.length];
            yy = new float[xx.length];
            int radius = windows.radius();
            int side = 2 * radius + 1;
            steps = new int[side * side / 2];
            products = new float[3 * steps.length];
            for (int pair = 0; pair < steps.length; pair++) {
                int i = pair % side - radius;
                int j = pair / side - radius;
                steps[pair] = j * weights.width() + i;
                products[3 * pair] = i * i;
                products[3 * pair + 1] = i * j;
                products[3 * pair + 2] = j * j;
            }
        }

        /** Where the weights and sums have a cell of the result. */
        public int centreOf(int x, int y) {
            return (y + margin) * weights.width() + x + margin;
        }
    }

    @Override
    public final void apply(FloatPlane weights, FloatPlane[] sums, Windows windows, FloatPlane[] into) {
        int width = weights.width() - 2 * windows.margin();
        int height = weights.height() - 2 * windows.margin();
        for (FloatPlane result : into) {
            result.reshape(width, height);
        }
        workers.forRows(width, height, (top, bottom) -> {
            Row row = new Row(weights, sums, windows, into);
            for (int y = top; y < bottom; y++) {
                if (y == top || y % 2 == 0) {
                    widen(windows.xx(), y / 2, row.xx);
                    widen(windows.xy(), y / 2, row.xy);
                    widen(windows.yy(), y / 2, row.yy);
                }
                filter(row, y);
            }
        });
    }

    private static void widen(FloatPlane plane, int y, float[] into) {
        float[] values = plane.data();
        for (int x = 0, start = y * plane.width(); x < into.length; x++) {
            into[x] = values[start + (x >> 1)];
        }
    }

    protected void filter(Row row, int y) {
        float[] totals = new float[row.sums.length];
        for (int x = 0; x < row.xx.length; x++) {
            int centre = row.centreOf(x, y);
            float weight = row.weights.data()[centre];
            for (int c = 0; c < totals.length; c++) {
                totals[c] = row.sums[c].data()[centre];
            }
            for (int pair = 0; pair < row.steps.length; pair++) {
                float tap = tapOf(row.xx[x] * row.products[3 * pair]
                        + row.xy[x] * row.products[3 * pair + 1]
                        + row.yy[x] * row.products[3 * pair + 2]);
                weight += tap * pairOf(row.weights, centre, row.steps[pair]);
                for (int c = 0; c < totals.length; c++) {
                    totals[c] += tap * pairOf(row.sums[c], centre, row.steps[pair]);
                }
            }
            for (int c = 0; c < totals.length; c++) {
                row.into[c].set(x, y, totals[c] / weight);
            }
        }
    }

    private static float tapOf(float distance) {
        float base = Levels.max(0, 1 - distance);
        float square = base * base;
        return square * square * (square * square);
    }

    private static float pairOf(FloatPlane plane, int centre, int step) {
        return plane.data()[centre + step] + plane.data()[centre - step];
    }
}
