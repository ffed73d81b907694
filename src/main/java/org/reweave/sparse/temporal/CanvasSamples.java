package org.reweave.sparse.temporal;

import org.reweave.image.Grid;
import org.reweave.image.Levels;
import org.reweave.image.PixelLayout;
import org.reweave.image.Samples;
import org.reweave.image.Workspace;
import org.reweave.motion.AffineMotion;

/** One frame's samples of some planes that share a grid, at their places on the canvas. */
final class CanvasSamples extends CanvasPoints {

    /** For each of the planes. */
    final float[][] values;

    /** Each sample's cell in the mosaic's coarsest grid. */
    int[] cells = {};

    private final Grid coarsest;

    private final int[] planes;
    private final int sharedX;
    private final int sharedY;

    CanvasSamples(PixelLayout layout, Mosaic mosaic, int... planes) {
        coarsest = mosaic.coarsestGrid();
        this.planes = planes;
        values = new float[planes.length][0];
        sharedX = (1 << layout.shiftX(planes[0])) - 1;
        sharedY = (1 << layout.shiftY(planes[0])) - 1;
    }

    /** A subsampled plane's value belongs to the middle of the pixels that share it. */
    void load(Samples samples, AffineMotion view) {
        resize(samples.count());
        cells = Workspace.atLeast(cells, count);
        for (int i = 0; i < count; i++) {
            float x = (samples.x(i) & ~sharedX) + sharedX / 2f;
            float y = (samples.y(i) & ~sharedY) + sharedY / 2f;
            xs[i] = x + view.uAt(x, y);
            ys[i] = y + view.vAt(x, y);
            cells[i] = coarsest.cellAt(xs[i], ys[i]);
        }
        for (int c = 0; c < planes.length; c++) {
            values[c] = Workspace.atLeast(values[c], count);
            loadValues(samples, planes[c], values[c]);
        }
    }

    float mean(int channel) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += values[channel][i];
        }
        return (float) (sum / count);
    }

    /** A picture's value at each sample. */
    void read(Grid picture, float[] into) {
        new CanvasPicture.OfGrid(picture).read(this, 0, 0, into);
    }

    private void loadValues(Samples samples, int plane, float[] into) {
        for (int i = 0; i < count; i++) {
            into[i] = Levels.of(samples.value(i, plane));
        }
    }
}
