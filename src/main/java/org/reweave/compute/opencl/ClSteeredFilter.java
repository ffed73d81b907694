package org.reweave.compute.opencl;

import org.reweave.compute.SteeredFilter;
import org.reweave.image.FloatPlane;

final class ClSteeredFilter implements SteeredFilter {
    private final ClQueue queue;
    private final ClBuffer weightsOnDevice;
    private final ClBuffer sumsOnDevice;
    private final ClBuffer windowsOnDevice;
    private final ClBuffer results;

    ClSteeredFilter(ClQueue queue) {
        this.queue = queue;
        weightsOnDevice = queue.newBuffer();
        sumsOnDevice = queue.newBuffer();
        windowsOnDevice = queue.newBuffer();
        results = queue.newBuffer();
    }

    @Override
    public void apply(FloatPlane weights, FloatPlane[] sums, Windows windows, FloatPlane[] into) {
        int width = weights.width() - 2 * windows.margin();
        int height = weights.height() - 2 * windows.margin();
        queue.function("steered_filter.cl", "steered_filter", "-D CHANNELS=" + sums.length)
                .with(
                        weightsOnDevice.put(weights),
                        sumsOnDevice.putAll(sums),
                        windowsOnDevice.putAll(windows.xx(), windows.xy(), windows.yy()),
                        windows.xx().width(),
                        windows.xx().size(),
                        windows.radius(),
                        windows.margin(),
                        results.reserve((long) width * height * into.length),
                        width,
                        height)
                .runOver(width, height);
        for (FloatPlane result : into) {
            result.reshape(width, height);
        }
        results.getAll(into);
    }
}
