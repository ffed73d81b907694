package org.reweave.compute.opencl;

import org.reweave.compute.Resample;
import org.reweave.image.FloatPlane;

final class ClResample implements Resample {
    private final ClQueue queue;
    private final ClBuffer source;
    private final ClBuffer result;

    ClResample(ClQueue queue) {
        this.queue = queue;
        source = queue.newBuffer();
        result = queue.newBuffer();
    }

    @Override
    public void apply(FloatPlane from, Displacement by, FloatPlane into) {
        queue.function("resample.cl", "resample", "-D RUN=" + RUN)
                .with(
                        source.put(from),
                        from.width(),
                        from.height(),
                        by.u(),
                        by.ux(),
                        by.uy(),
                        by.v(),
                        by.vx(),
                        by.vy(),
                        result.reserve(into.size()),
                        into.width(),
                        into.height())
                .runOver(into.width(), into.height());
        result.get(into);
    }
}
