package org.reweave.compute.opencl;

import org.reweave.compute.Footprint;
import org.reweave.compute.Splat;
import org.reweave.image.FloatPlane;
import org.reweave.image.ScatteredPoints;

final class ClSplat implements Splat {
    private final ClQueue queue;
    private final ClBuffer xs;
    private final ClBuffer ys;
    private final ClBuffer pointValues;
    private final ClBuffer tileStarts;
    private final ClBuffer weights;
    private final ClBuffer means;

    ClSplat(ClQueue queue) {
        this.queue = queue;
        xs = queue.newBuffer();
        ys = queue.newBuffer();
        pointValues = queue.newBuffer();
        tileStarts = queue.newBuffer();
        weights = queue.newBuffer();
        means = queue.newBuffer();
    }

    @Override
    public void average(ScatteredPoints points, Footprint window, FloatPlane[] into) {
        int width = window.cells(points.width());
        int height = window.cells(points.height());
        xs.put(points.xs(), points.count());
        ys.put(points.ys(), points.count());
        tileStarts.put(points.tileStarts(), points.tileStarts().length);
        weights.put(window.weights());
        means.reserve((long) width * height);
        for (int c = 0; c < into.length; c++) {
            pointValues.put(points.values(c), points.count());
            queue.function("splat.cl", "splat", "-D TILE_SHIFT=" + ScatteredPoints.TILE_SHIFT)
                    .with(
                            xs,
                            ys,
                            pointValues,
                            tileStarts,
                            points.width(),
                            points.height(),
                            weights,
                            window.shift(),
                            window.reach(),
                            window.span(),
                            means,
                            width,
                            height)
                    .runOver(width, height);
            means.get(into[c].reshape(width, height));
        }
    }
}
