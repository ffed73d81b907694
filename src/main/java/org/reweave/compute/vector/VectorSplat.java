package org.reweave.compute.vector;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import org.reweave.compute.Footprint;
import org.reweave.compute.Splat;
import org.reweave.compute.Workers;
import org.reweave.image.FloatPlane;
import org.reweave.image.Rect;
import org.reweave.image.ScatteredPoints;
import org.reweave.image.Workspace;

/** The splat in bands of rows, each small enough for the cache and worked on by one thread. */
final class VectorSplat implements Splat {
    private static final int BAND_ROWS = 32;

    /** A cell's sums lie side by side, so that one pass adds them all: up to three channels, and then the weight. */
    private static final int SLOTS = 4;

    private final Workers workers;
    private final ThreadLocal<Band> bands = ThreadLocal.withInitial(Band::new);

    VectorSplat(Workers workers) {
        this.workers = workers;
    }

    @Override
    public void average(ScatteredPoints points, Footprint window, FloatPlane[] into) {
        int width = window.cells(points.width());
        int height = window.cells(points.height());
        for (FloatPlane plane : into) {
            plane.reshape(width, height);
        }
        float[] repeated = new float[SLOTS * window.weights().length];
        for (int i = 0; i < repeated.length; i++) {
            repeated[i] = window.weights()[i / SLOTS];
        }
        workers.forEach((height + BAND_ROWS - 1) / BAND_ROWS, index -> {
            Band band = bands.get();
            Rect cells = Rect.between(0, index * BAND_ROWS, width, Math.min(height, (index + 1) * BAND_ROWS));
            band.clear(cells, window.reach());
            int end = points.firstBelow((cells.bottom() + window.reach()) << window.shift());
            for (int k = points.firstNear((cells.y() - window.reach()) << window.shift()); k < end; k++) {
                band.takeValues(points, k, into.length);
                band.spread(points.xs()[k], points.ys()[k], window, repeated);
            }
            for (int c = 0; c < into.length; c++) {
                band.divide(c, into[c]);
            }
        });
    }

    /** One thread's sums, with margins for windows that overhang. */
    private static final class Band {
        private final float[] values = new float[Math.max(SLOTS, Lanes.COUNT)];
        private float[] sums = new float[0];
        private Rect cells = Rect.EMPTY;
        private int margin;
        private int stride;

        void clear(Rect newCells, int newMargin) {
            cells = newCells;
            margin = newMargin;
            stride = SLOTS * (cells.width() + 2 * margin) + Lanes.COUNT;
            sums = Workspace.atLeast(sums, stride * cells.height());
            Arrays.fill(sums, 0, stride * cells.height(), 0);
        }

        void takeValues(ScatteredPoints points, int point, int channels) {
            for (int slot = 0; slot < SLOTS; slot++) {
                float value = slot < channels ? points.values(slot)[point] : 1;
                for (int lane = slot; lane < values.length; lane += SLOTS) {
                    values[lane] = value;
                }
            }
        }

        void spread(int x, int y, Footprint window, float[] repeated) {
            int left = window.firstCell(x);
            int length = SLOTS * (window.endCell(x) - left);
            int top = Math.max(cells.y(), window.firstCell(y));
            int rows = Math.min(cells.bottom(), window.endCell(y)) - top;
            int across = SLOTS * window.indexOf(x, left);
            int down = window.indexOf(y, top);
            int corner = (top - cells.y()) * stride + SLOTS * (margin + left);
            float[] weights = window.weights();
            float[] map = sums;
            int step = stride;
            for (int column = 0; column < length; column += Lanes.COUNT) {
                FloatVector weighted =
                        Lanes.load(repeated, across + column).mul(Lanes.load(values, column & (values.length - 1)));
                for (int row = 0; row < rows; row++) {
                    int at = corner + column + row * step;
                    Lanes.load(map, at)
                            .add(weighted.mul(Lanes.all(weights[down + row])))
                            .intoArray(map, at);
                }
            }
        }

        void divide(int channel, FloatPlane into) {
            float[] means = into.data();
            for (int row = 0; row < cells.height(); row++) {
                int from = row * stride + SLOTS * margin;
                int to = (cells.y() + row) * cells.width();
                for (int x = 0; x < cells.width(); x++) {
                    means[to + x] = sums[from + SLOTS * x + channel] / sums[from + SLOTS * x + SLOTS - 1];
                }
            }
        }
    }
}
