package org.reweave.image;

import java.util.Arrays;

/** Rank filters, means and resampling of planes. Each returns a new plane, so they are for work off the hot path. */
public final class Filters {
    private static final float MOST_SHRUNK_BY_CUBIC = 0.8f;

    private Filters() {}

    /** The largest value within a square of side 2 × radius + 1. */
    public static FloatPlane dilate(FloatPlane plane, int radius) {
        return transposed(dilateColumns(transposed(dilateColumns(plane, radius)), radius));
    }

    /** How far each pixel stands above the plane's opening: bright details that are narrower than the square. */
    public static FloatPlane topHat(FloatPlane plane, int radius) {
        FloatPlane eroded = scaled(dilateColumns(transposed(dilateColumns(scaled(plane, -1), radius)), radius), -1);
        FloatPlane result = dilateColumns(transposed(dilateColumns(eroded, radius)), radius);
        float[] opened = result.data();
        float[] values = plane.data();
        for (int i = 0, end = plane.size(); i < end; i++) {
            opened[i] = values[i] - opened[i];
        }
        return result;
    }

    /** Each pass doubles the run of rows that a value is the largest of. */
    private static FloatPlane dilateColumns(FloatPlane plane, int radius) {
        int width = plane.width();
        int padded = plane.size() + 2 * radius * width;
        float[] values = new float[padded];
        float[] later = new float[padded];
        Arrays.fill(values, Float.NEGATIVE_INFINITY);
        System.arraycopy(plane.data(), 0, values, radius * width, plane.size());
        for (int run = 1, side = 2 * radius + 1; run < side; ) {
            int step = Math.min(run, side - run);
            int count = padded - step * width;
            // The copy gives the loop a single index, which lets the JIT vectorise it.
            System.arraycopy(values, step * width, later, 0, count);
            keepLarger(values, later, count);
            run += step;
        }
        FloatPlane result = new FloatPlane(width, plane.height());
        System.arraycopy(values, 0, result.data(), 0, plane.size());
        return result;
    }

    /** Raises each of the first values to the other array's. */
    public static void keepLarger(float[] values, float[] others, int count) {
        for (int i = 0; i < count; i++) {
            values[i] = Math.max(values[i], others[i]);
        }
    }

    /** In place. */
    public static void divide(float[] values, float[] divisors, int count) {
        for (int i = 0; i < count; i++) {
            values[i] /= divisors[i];
        }
    }

    public static FloatPlane transposed(FloatPlane plane) {
        FloatPlane result = new FloatPlane(plane.height(), plane.width());
        for (int x = 0; x < plane.width(); x++) {
            for (int y = 0; y < plane.height(); y++) {
                result.set(y, x, plane.get(x, y));
            }
        }
        return result;
    }

    public static FloatPlane scaled(FloatPlane plane, float factor) {
        FloatPlane result = new FloatPlane(plane.width(), plane.height());
        float[] from = plane.data();
        float[] to = result.data();
        for (int i = 0, end = plane.size(); i < end; i++) {
            to[i] = factor * from[i];
        }
        return result;
    }

    /** The mean of the pixels of a square of side 2 × radius + 1 that lie in the plane. */
    public static FloatPlane boxMean(FloatPlane plane, int radius) {
        return transposed(meanOfColumns(transposed(meanOfColumns(plane, radius)), radius));
    }

    private static FloatPlane meanOfColumns(FloatPlane plane, int radius) {
        int width = plane.width();
        FloatPlane result = new FloatPlane(width, plane.height());
        double[] sums = new double[width];
        int top = 0;
        int bottom = 0;
        for (int y = 0; y < plane.height(); y++) {
            for (; bottom < Math.min(plane.height(), y + radius + 1); bottom++) {
                addRow(plane, bottom, 1, sums);
            }
            for (; top < y - radius; top++) {
                addRow(plane, top, -1, sums);
            }
            double share = 1.0 / (bottom - top);
            for (int x = 0; x < width; x++) {
                result.set(x, y, (float) (sums[x] * share));
            }
        }
        return result;
    }

    private static void addRow(FloatPlane plane, int y, double sign, double[] sums) {
        for (int x = 0; x < sums.length; x++) {
            sums[x] += sign * plane.get(x, y);
        }
    }

    /** The plane stretched over another size. Where it shrinks, each pixel is the mean of the area that it covers. */
    public static FloatPlane resized(FloatPlane plane, int width, int height) {
        FloatPlane lower = resampledColumns(plane, height, (float) height / plane.height(), 0);
        return transposed(resampledColumns(transposed(lower), width, (float) width / plane.width(), 0));
    }

    /**
     * The plane scaled about its top left corner, and then moved, in a plane of the given size. Beyond it, its edge
     * holds.
     */
    public static FloatPlane placed(FloatPlane plane, Rect size, float scale, float dx, float dy) {
        return transposed(resampledColumns(
                transposed(resampledColumns(plane, size.height(), scale, dy)), size.width(), scale, dx));
    }

    /** Means of areas where it shrinks much. Else Catmull and Rom's cubic, which keeps a thin outline sharp. */
    private static FloatPlane resampledColumns(FloatPlane plane, int height, float scale, float shift) {
        int width = plane.width();
        FloatPlane result = new FloatPlane(width, height);
        float[] from = plane.data();
        float[] to = result.data();
        boolean cubic = scale > MOST_SHRUNK_BY_CUBIC;
        float span = cubic ? 4 : 1 / scale;
        for (int y = 0; y < height; y++) {
            float centre = (y + 0.5f - shift) / scale;
            float start = centre - span / 2;
            for (int row = (int) Math.floor(start); row < start + span; row++) {
                float weight = cubic
                        ? cubic(Math.abs(row + 0.5f - centre))
                        : (Math.min(row + 1, start + span) - Math.max(row, start)) / span;
                int source = Math.max(0, Math.min(plane.height() - 1, row)) * width;
                for (int x = 0; x < width && weight != 0; x++) {
                    to[y * width + x] += weight * from[source + x];
                }
            }
        }
        return result;
    }

    private static float cubic(float distance) {
        if (distance < 1) {
            return (1.5f * distance - 2.5f) * distance * distance + 1;
        }
        return distance < 2 ? ((2.5f - 0.5f * distance) * distance - 4) * distance + 2 : 0;
    }
}
