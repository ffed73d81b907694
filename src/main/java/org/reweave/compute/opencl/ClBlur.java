package org.reweave.compute.opencl;

import org.reweave.compute.Blur;
import org.reweave.image.FloatPlane;

final class ClBlur implements Blur {
    private final ClQueue queue;
    private final ClBuffer values;
    private final ClBuffer halfway;
    private final ClBuffer weights;

    ClBlur(ClQueue queue) {
        this.queue = queue;
        values = queue.newBuffer();
        halfway = queue.newBuffer();
        weights = queue.newBuffer();
    }

    @Override
    public void apply(FloatPlane plane, float[] taps, FloatPlane into) {
        int width = plane.width();
        int height = plane.height();
        int radius = taps.length / 2;
        queue.function("blur.cl", "blur_columns")
                .with(values.put(plane), width, height, weights.put(taps), radius, halfway.reserve(plane.size()))
                .runOver(width, height);
        queue.function("blur.cl", "blur_rows")
                .with(halfway, width, height, weights, radius, values)
                .runOver(width, height);
        values.overwrite(into.reshape(width, height));
    }
}
