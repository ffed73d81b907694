package org.reweave.sparse.temporal;

import java.util.Arrays;
import org.reweave.compute.Extent;
import org.reweave.compute.Launcher;
import org.reweave.compute.Resident;
import org.reweave.compute.Scratch;
import org.reweave.compute.Shader;
import org.reweave.compute.WorkRange;
import org.reweave.image.FloatPlane;

/** The {@link KernelRegression} and its {@link SteeringWindows} on a device. For one thread. */
final class RegressionShaders {
    private static final Shader SHADER = SteeringWindows.definedIn(Shader.of("kernel_regression.cl"));

    private final Extent cells;
    private final WindowSizes sizes;
    private final float[] sharpening;
    private final Resident<float[]> pilotTaps;
    private final Resident<float[]> poolingTaps;
    private final Scratch columns = new Scratch();
    private final Scratch tensors = new Scratch();
    private final Scratch frames = new Scratch().words(1);
    private final Scratch shapes = new Scratch();
    private final Scratch filtered = new Scratch();

    /** The sharpening is each channel's. */
    RegressionShaders(Extent cells, WindowSizes sizes, float[] sharpening) {
        this.cells = cells;
        this.sizes = sizes;
        this.sharpening = Arrays.copyOf(sharpening, 4);
        pilotTaps = Resident.of(sizes.pilotTaps());
        poolingTaps = Resident.of(BinomialBlur.taps(sizes.poolingPasses()));
    }

    void estimate(Launcher launcher, Resident<SampleSums> sums, Resident<FloatPlane[]> picture) {
        int[] size = {cells.width(), cells.height()};
        int[] padded = {cells.width() + 2 * sizes.margin(), cells.height() + 2 * sizes.margin()};
        Extent windows = cells.first().coarser(1);
        int pilotRadius = pilotTaps.read().length / 2;
        launcher.launch(
                SHADER,
                "blur_columns",
                WorkRange.pixels(padded[0], padded[1]),
                sums.in(),
                padded,
                pilotTaps.in(),
                pilotRadius,
                columns.words(2L * padded[0] * padded[1]));
        launcher.launch(
                SHADER,
                "multiply_gradients",
                WorkRange.pixels(windows),
                columns,
                size,
                sizes.margin(),
                pilotTaps.in(),
                pilotRadius,
                tensors.words(4L * windows.area()));
        launcher.launch(SHADER, "count_frames", WorkRange.groups(1), tensors, windows.area(), sizes.oneFrame(), frames);
        launcher.launch(
                SHADER,
                "shape_windows",
                WorkRange.pixels(windows),
                tensors,
                new int[] {windows.width(), windows.height()},
                poolingTaps.in(),
                sizes.poolingPasses(),
                sizes.faint(),
                sizes.oneFrame(),
                shapes.words(4L * windows.area()));
        launcher.launch(
                SHADER,
                "steered_filter",
                WorkRange.pixels(cells.first()),
                sums.in(),
                size,
                sizes.margin(),
                shapes,
                sizes.radius(),
                frames,
                filtered.words(4L * cells.area()));
        launcher.launch(
                SHADER,
                "sharpen",
                WorkRange.pixels(cells.first()),
                filtered,
                size,
                frames,
                sharpening,
                cells.planes(),
                picture.out());
        picture.read();
    }
}
