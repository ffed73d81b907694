package org.reweave.compute.device;

import java.nio.Buffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.reweave.compute.BorrowedArrays;
import org.reweave.compute.ComputeDevice;
import org.reweave.compute.Extent;
import org.reweave.compute.Footprint;
import org.reweave.compute.Launcher;
import org.reweave.compute.Shader;
import org.reweave.compute.Splat;
import org.reweave.compute.WorkRange;
import org.reweave.image.FloatPlane;
import org.reweave.image.ScatteredPoints;

/** Sends the points, and reads all planes at once. */
final class DeviceSplat implements Splat {
    private static final Shader SHADER = Shader.of("splat.cl").define("TILE_SHIFT", ScatteredPoints.TILE_SHIFT);

    private final ComputeDevice device;
    private final Splat cpu;
    private final BorrowedArrays places = new BorrowedArrays();
    private final BorrowedArrays values = new BorrowedArrays();
    private final BorrowedArrays tileStarts = new BorrowedArrays();
    private final BorrowedArrays weights = new BorrowedArrays();
    private final BorrowedArrays means = new BorrowedArrays();

    DeviceSplat(ComputeDevice device, Splat cpu) {
        this.device = device;
        this.cpu = cpu;
    }

    @Override
    public void average(ScatteredPoints points, Footprint window, FloatPlane[] into) {
        device.runAlone(() -> cpu.average(points, window, into), launcher -> launch(launcher, points, window, into));
    }

    private void launch(Launcher launcher, ScatteredPoints points, Footprint window, FloatPlane[] into) {
        Extent grid = Extent.of(window.cells(points.width()), window.cells(points.height()), into.length);
        int count = points.count();
        Stream.of(into).forEach(plane -> plane.reshape(grid.width(), grid.height()));
        launcher.launch(
                SHADER,
                "splat",
                WorkRange.pixels(grid),
                places.of(IntBuffer.wrap(points.xs(), 0, count), IntBuffer.wrap(points.ys(), 0, count))
                        .in(),
                values.of(IntStream.range(0, into.length)
                                .mapToObj(c -> FloatBuffer.wrap(points.values(c), 0, count))
                                .toArray(Buffer[]::new))
                        .in(),
                count,
                tileStarts.of(IntBuffer.wrap(points.tileStarts())).in(),
                points.width(),
                points.height(),
                weights.of(FloatBuffer.wrap(window.weights())).in(),
                window.shift(),
                window.reach(),
                window.span(),
                means.of(into).out(),
                grid.width(),
                grid.height());
        means.fetch();
    }
}
