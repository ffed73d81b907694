package org.reweave.sparse.temporal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.reweave.compute.Gaussian;
import org.reweave.image.FloatPlane;
import org.reweave.image.Grid;
import org.reweave.image.Levels;
import org.reweave.image.Rect;

/** EFAN's sums on one grid: of samples' weighted values for each channel, and of their weights. */
final class SplatSums {
    /** Steps within a cell for which the window is tabulated. */
    private static final int PHASES = 16;

    /** A window of less than this σ, in cells, is as well served by sharing a sample among four cells as among nine. */
    private static final float NARROW = 0.55f;

    final Grid[] values;
    final Grid weights;

    private final boolean narrow;
    private final float[] across;
    private final float[] down;

    /** The window's σ is in pixels, and should be less than a cell. */
    SplatSums(Rect canvas, int channels, int shiftX, int shiftY, float sigma) {
        values = new Grid[channels];
        Arrays.setAll(values, c -> new Grid(canvas, shiftX, shiftY));
        weights = new Grid(canvas, shiftX, shiftY);
        narrow = Math.scalb(sigma, -Math.min(shiftX, shiftY)) < NARROW;
        across = window(Math.scalb(sigma, -shiftX));
        down = window(Math.scalb(sigma, -shiftY));
    }

    private static float[] window(float sigma) {
        Gaussian window = new Gaussian(Math.max(TimeScale.NARROWEST, sigma));
        float[] taps = new float[3 * PHASES];
        for (int phase = 0; phase < PHASES; phase++) {
            for (int tap = 0; tap < 3; tap++) {
                taps[3 * phase + tap] = window.at(tap - 0.5 - (double) phase / PHASES);
            }
        }
        return taps;
    }

    List<Grid> grids() {
        return Stream.concat(Stream.of(weights), Stream.of(values)).toList();
    }

    /**
     * Adds each channel's values at the samples, but for those in the outermost cells, which the margin keeps clear.
     */
    void add(CanvasSamples points, float[][] channels, float[] spotWeights) {
        if (narrow) {
            addToFours(points, channels, spotWeights);
        } else {
            addToNines(points, channels, spotWeights);
        }
    }

    private void addToFours(CanvasSamples points, float[][] channels, float[] spotWeights) {
        int width = weights.plane().width();
        for (int i = 0; i < points.count; i++) {
            int column = (int) (weights.column(points.xs[i]) * PHASES + 0.5f);
            int row = (int) (weights.row(points.ys[i]) * PHASES + 0.5f);
            if (isInside(column >> 4, row >> 4, 2)) {
                int at = (row >> 4) * width + (column >> 4);
                float right = Levels.of(column & (PHASES - 1)) / PHASES;
                float below = Levels.of(row & (PHASES - 1)) / PHASES;
                addToFour(weights.plane(), at, right, below, spotWeights[i]);
                for (int c = 0; c < values.length; c++) {
                    addToFour(values[c].plane(), at, right, below, spotWeights[i] * channels[c][i]);
                }
            }
        }
    }

    private static void addToFour(FloatPlane plane, int at, float right, float below, float amount) {
        float[] sums = plane.data();
        float lower = amount * below;
        float upper = amount - lower;
        sums[at] += upper - upper * right;
        sums[at + 1] += upper * right;
        sums[at + plane.width()] += lower - lower * right;
        sums[at + plane.width() + 1] += lower * right;
    }

    private void addToNines(CanvasSamples points, float[][] channels, float[] spotWeights) {
        int width = weights.plane().width();
        for (int i = 0; i < points.count; i++) {
            int column = (int) (weights.column(points.xs[i]) * PHASES + (PHASES + 1) / 2f) - PHASES;
            int row = (int) (weights.row(points.ys[i]) * PHASES + (PHASES + 1) / 2f) - PHASES;
            if (isInside(column >> 4, row >> 4, 3)) {
                int at = (row >> 4) * width + (column >> 4);
                int tapsAcross = 3 * (column & (PHASES - 1));
                int tapsDown = 3 * (row & (PHASES - 1));
                addToNine(weights.plane(), at, tapsAcross, tapsDown, spotWeights[i]);
                for (int c = 0; c < values.length; c++) {
                    addToNine(values[c].plane(), at, tapsAcross, tapsDown, spotWeights[i] * channels[c][i]);
                }
            }
        }
    }

    private void addToNine(FloatPlane plane, int at, int tapsAcross, int tapsDown, float amount) {
        float first = amount * across[tapsAcross];
        float second = amount * across[tapsAcross + 1];
        float third = amount * across[tapsAcross + 2];
        addToThree(plane.data(), at, down[tapsDown], first, second, third);
        addToThree(plane.data(), at + plane.width(), down[tapsDown + 1], first, second, third);
        addToThree(plane.data(), at + 2 * plane.width(), down[tapsDown + 2], first, second, third);
    }

    private static void addToThree(float[] sums, int at, float factor, float first, float second, float third) {
        sums[at] += factor * first;
        sums[at + 1] += factor * second;
        sums[at + 2] += factor * third;
    }

    private boolean isInside(int left, int top, int side) {
        return (left
                        | top
                        | (weights.plane().width() - side - left)
                        | (weights.plane().height() - side - top))
                >= 0;
    }

    /** What the first channel's sums would add, at each sample, to a picture with the given values there. */
    void details(CanvasSamples points, float[] bases, float prior, float[] into) {
        FloatPlane totals = weights.plane();
        FloatPlane sums = values[0].plane();
        for (int i = 0; i < points.count; i++) {
            int column = (int) (weights.column(points.xs[i]) * PHASES + 0.5f);
            int row = (int) (weights.row(points.ys[i]) * PHASES + 0.5f);
            into[i] = 0;
            if (isInside(column >> 4, row >> 4, 2)) {
                int at = (row >> 4) * totals.width() + (column >> 4);
                float right = Levels.of(column & (PHASES - 1)) / PHASES;
                float below = Levels.of(row & (PHASES - 1)) / PHASES;
                float weight = totals.amongFour(at, right, below);
                into[i] = (sums.amongFour(at, right, below) - weight * bases[i]) / (weight + prior);
            }
        }
    }

    /** Multiplies all sums by factors on a coarser grid. */
    void fade(Grid factors) {
        int width = weights.plane().width();
        int rowShift = factors.shiftY() - weights.shiftY();
        float[] wide = new float[width];
        float[] line = new float[width];
        for (int y = 0; y < weights.plane().height(); y++) {
            if (y % (1 << rowShift) == 0) {
                widen(factors, y >> rowShift, wide);
            }
            fadeRow(weights.plane().data(), y * width, wide, line);
            for (Grid channel : values) {
                fadeRow(channel.plane().data(), y * width, wide, line);
            }
        }
    }

    private void widen(Grid factors, int row, float[] into) {
        int shift = factors.shiftX() - weights.shiftX();
        for (int x = 0; x < into.length; x++) {
            into[x] = factors.plane().get(x >> shift, row);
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
