package org.reweave.compute.opencl;

import org.reweave.compute.Footprint;
import org.reweave.compute.Splat;
import org.reweave.image.FloatPlane;
import org.reweave.image.Scatter;

final class ClSplat implements Splat {
    private final ClQueue queue;
    private final ClBuffer xs;
    private final ClBuffer ys;
    private final ClBuffer pointValues;
    private final ClBuffer tileStarts;
    private final ClBuffer acrossWeights;
    private final ClBuffer downWeights;
    private final ClBuffer means;

    ClSplat(ClQueue queue) {
        this.queue = queue;
        xs = queue.newBuffer();
        ys = queue.newBuffer();
        pointValues = queue.newBuffer();
        tileStarts = queue.newBuffer();
        acrossWeights = queue.newBuffer();
        downWeights = queue.newBuffer();
        means = queue.newBuffer();
    }

    @Override
    public void average(Scatter points, float[] values, Footprint across, Footprint down, FloatPlane into) {
        into.reshape(across.cells(points.width()), down.cells(points.height()));
        int count = points.count();
        queue.function("splat.cl", "splat", "-D TILE_SHIFT=" + Scatter.TILE_SHIFT)
                .with(
                        xs.put(points.xs(), count),
                        ys.put(points.ys(), count),
                        pointValues.put(values, count),
                        tileStarts.put(points.tileStarts(), points.tileStarts().length),
                        points.width(),
                        points.height(),
                        acrossWeights.put(across.weights()),
                        across.shift(),
                        across.reach(),
                        across.span(),
                        downWeights.put(down.weights()),
                        down.shift(),
                        down.reach(),
                        down.span(),
                        means.reserve(into.size()),
                        into.width(),
                        into.height())
                .runOver(into.width(), into.height());
        means.get(into);
    }
}
