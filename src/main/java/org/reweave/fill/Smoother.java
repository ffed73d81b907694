package org.reweave.fill;

import org.reweave.compute.Blur;
import org.reweave.compute.Gaussian;
import org.reweave.compute.HarmonicFill;
import org.reweave.compute.Kernels;
import org.reweave.image.BilinearUpsampler;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;

/**
 * The blurs and harmonic fills of a window, on the host. Coarse ones work on cells of 4×4 pixels, at a sixteenth of
 * the cost. For one thread.
 */
final class Smoother {
    static final int CELL_SHIFT = 2;
    private static final int CELL = 1 << CELL_SHIFT;

    /** In cells. With the cells themselves and the interpolation, that is about 4 pixels. */
    static final float[] COARSE = new Gaussian(0.8f).taps();

    /** In pixels: what this removes is grain and fine texture. */
    static final float[] FINE = new Gaussian(1.5f).taps();

    private final HarmonicFill harmonicFill;
    private final Blur blur;
    private final BilinearUpsampler rows = new BilinearUpsampler();
    private final FloatPlane cells = new FloatPlane();
    private final FloatPlane counts = new FloatPlane();

    private final Mask emptyCells = new Mask();
    private final Mask none = new Mask();

    Smoother(Kernels kernels) {
        harmonicFill = kernels.harmonicFill();
        blur = kernels.blur();
    }

    void fillHarmonically(PixelLayout layout, Mask[] unknown, FloatPlane[] planes) {
        for (int p = 0; p < planes.length; p++) {
            if (!layout.isChroma(p)) {
                harmonicFill.fill(unknown[p], planes[p]);
            } else if (p == 1) {
                harmonicFill.fill(unknown[p], planes[1], planes[2]);
            }
        }
    }

    /** Takes away the finest detail. */
    void blurFinely(FloatPlane plane, FloatPlane into) {
        mean(plane, FINE, into);
    }

    /** {@code into} may be the plane itself. */
    void blurCoarsely(FloatPlane plane, FloatPlane into) {
        downsample(plane, none.reset(plane.width(), plane.height()));
        upsample(into.reshape(plane.width(), plane.height()));
    }

    /** Replaces the whole plane by a coarse harmonic fill of its known values. */
    void fillCoarsely(Mask unknown, FloatPlane plane) {
        downsample(plane, unknown);
        harmonicFill.fill(emptyCells, cells);
        upsample(plane);
    }

    private void downsample(FloatPlane plane, Mask unknown) {
        Rect grid = unknown.bounds().coarser(CELL_SHIFT, CELL_SHIFT);
        float[] sums = cells.reshape(grid.width(), grid.height()).fill(0).data();
        float[] known = counts.reshape(grid.width(), grid.height()).fill(0).data();
        float[] values = plane.data();
        for (int y = 0; y < plane.height(); y++) {
            int row = (y >> CELL_SHIFT) * grid.width();
            for (int from = unknown.nextClear(0, y); from < plane.width(); ) {
                int to = unknown.nextSet(from, y);
                while (from < to) {
                    int end = Math.min(to, (from | (CELL - 1)) + 1);
                    int at = y * plane.width() + from;
                    sums[row + (from >> CELL_SHIFT)] += end - from == CELL
                            ? (values[at] + values[at + 1]) + (values[at + 2] + values[at + 3])
                            : sum(values, at, end - from);
                    known[row + (from >> CELL_SHIFT)] += end - from;
                    from = end;
                }
                from = unknown.nextClear(to, y);
            }
        }
        byte[] empty = emptyCells.reset(grid.width(), grid.height()).data();
        for (int i = 0; i < cells.size(); i++) {
            sums[i] /= known[i];
            empty[i] = (byte) (known[i] == 0 ? 1 : 0);
        }
    }

    private static float sum(float[] values, int from, int count) {
        float sum = 0;
        for (int i = from; i < from + count; i++) {
            sum += values[i];
        }
        return sum;
    }

    private void upsample(FloatPlane into) {
        mean(cells, COARSE, cells);
        rows.of(cells, CELL_SHIFT, CELL_SHIFT);
        for (int y = 0; y < into.height(); y++) {
            rows.seek(y);
            System.arraycopy(rows.row(), 0, into.data(), y * into.width(), into.width());
        }
    }

    /** A blur that does not darken the plane's edge. */
    private void mean(FloatPlane plane, float[] taps, FloatPlane into) {
        blur.apply(plane, taps, into);
        int width = into.width();
        int height = into.height();
        int radius = taps.length / 2;
        float[] values = into.data();
        for (int y = 0; y < height; y = nextNearEdge(y, radius, height)) {
            float factor = 1 / weightInside(taps, y, height);
            for (int i = y * width; i < (y + 1) * width; i++) {
                values[i] *= factor;
            }
        }
        for (int x = 0; x < width; x = nextNearEdge(x, radius, width)) {
            float factor = 1 / weightInside(taps, x, width);
            for (int i = x; i < height * width; i += width) {
                values[i] *= factor;
            }
        }
    }

    private static int nextNearEdge(int place, int radius, int size) {
        return place + 1 == radius ? Math.max(radius, size - radius) : place + 1;
    }

    private static float weightInside(float[] taps, int place, int size) {
        int first = Math.max(0, taps.length / 2 - place);
        return sum(taps, first, Math.min(taps.length, size + taps.length / 2 - place) - first);
    }
}
