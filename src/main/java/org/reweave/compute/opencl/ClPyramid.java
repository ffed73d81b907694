package org.reweave.compute.opencl;

import org.reweave.compute.Pyramid;
import org.reweave.image.FloatPlane;

final class ClPyramid implements Pyramid {
    private final ClQueue queue;
    private final ClBuffer source;
    private final ClBuffer half;

    ClPyramid(ClQueue queue) {
        this.queue = queue;
        source = queue.newBuffer();
        half = queue.newBuffer();
    }

    @Override
    public void halve(FloatPlane fine, FloatPlane into) {
        if (into.reshape(fine.width() / 2, fine.height() / 2).size() > 0) {
            queue.function("pyramid.cl", "halve")
                    .with(source.put(fine), fine.width(), fine.height(), half.reserve(into.size()))
                    .runOver(into.width(), into.height());
            half.get(into);
        }
    }
}
