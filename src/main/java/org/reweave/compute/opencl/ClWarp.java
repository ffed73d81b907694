package org.reweave.compute.opencl;

import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import org.reweave.compute.Points;
import org.reweave.compute.Warp;
import org.reweave.image.FloatPlane;
import org.reweave.image.Plane;
import org.reweave.image.Rect;

/** Sends the device only the part of the plane that the points' taps reach. */
final class ClWarp implements Warp {
    private final ClQueue queue;
    private final ClBuffer pixels;
    private final ClBuffer cubics;
    private final ClBuffer xs;
    private final ClBuffer ys;
    private final ClBuffer values;
    private final FloatPlane window = new FloatPlane();

    ClWarp(ClQueue queue) {
        this.queue = queue;
        pixels = queue.newBuffer();
        cubics = queue.newBuffer();
        xs = queue.newBuffer();
        ys = queue.newBuffer();
        values = queue.newBuffer();
    }

    @Override
    public void sample(Plane source, Filter filter, Points points) {
        int count = points.count();
        if (count == 0) {
            return;
        }
        IntSummaryStatistics columns =
                IntStream.range(0, count).map(i -> Points.floor(points.xs()[i])).summaryStatistics();
        IntSummaryStatistics rows =
                IntStream.range(0, count).map(i -> Points.floor(points.ys()[i])).summaryStatistics();
        Rect part = Rect.between(columns.getMin(), rows.getMin(), columns.getMax() + 1, rows.getMax() + 1)
                .grow(TAPS / 2)
                .intersect(source.bounds());
        source.read(part, window);
        queue.function("warp.cl", "warp")
                .with(
                        pixels.put(window),
                        part.x(),
                        part.y(),
                        part.width(),
                        part.height(),
                        cubics.put(filter.cubics()),
                        xs.put(points.xs(), count),
                        ys.put(points.ys(), count),
                        values.reserve(count),
                        count)
                .runGroups(queue.groupsFor(count));
        values.get(points.values(), count);
    }
}
