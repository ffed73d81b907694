package org.reweave.sparse.temporal;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.reweave.compute.ComputeDevice;
import org.reweave.compute.Extent;
import org.reweave.compute.Kernels;
import org.reweave.compute.Resident;
import org.reweave.compute.SteeredFilter;
import org.reweave.compute.Workers;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.VideoFormat;
import org.reweave.sparse.GridRenderer;

/** Turns the sums of scattered samples into a picture that follows edges. For one thread at a time. */
final class KernelRegression {
    /** How much of the guide's finest detail is added again, for what sharing samples and upsampling take from it. */
    private static final float SHARPENING = 1;

    private final PixelLayout layout;
    private final Workers workers;
    private final ComputeDevice device;
    private final WindowSizes sizes;
    private final SteeringWindows windows;
    private final SteeredFilter filter;
    private final GridRenderer renderer;
    private final FloatPlane weights = new FloatPlane();
    private final FloatPlane[] channels;
    private final Grid[] picture;

    /** Of the picture, which is on the host whenever an estimate is done. */
    private final Resident<FloatPlane[]> planes;

    private final float[] sharpening;
    private final RegressionShaders shaders;
    private final FloatPlane blurred = new FloatPlane();
    private final BinomialBlur blur = new BinomialBlur();

    KernelRegression(VideoFormat format, Scales scales, Kernels kernels) {
        layout = format.layout();
        workers = kernels.workers();
        device = kernels.device();
        int shift = scales.pictureShift();
        sizes = new WindowSizes(scales.inCells(1, shift));
        windows = new SteeringWindows(format.bounds(), shift, sizes, kernels.blur());
        filter = kernels.steeredFilter();
        renderer = new GridRenderer(format, workers);
        channels = FloatPlane.several(layout.planes());
        picture = new Grid[layout.planes()];
        Arrays.setAll(picture, c -> new Grid(format.bounds(), shift));
        planes = Resident.of(Stream.of(picture).map(Grid::plane).toArray(FloatPlane[]::new));
        sharpening = new float[picture.length];
        for (int c = 0; c < picture.length; c++) {
            sharpening[c] = shift > 0 && !layout.isChroma(Colours.planeOf(c, layout)) ? SHARPENING : 0;
        }
        shaders = new RegressionShaders(
                Extent.of(picture[0].width, picture[0].height, picture.length), sizes, sharpening);
    }

    /** The cells that the sums need around the frame. */
    int margin() {
        return sizes.margin();
    }

    /** Every cell must have some weight. The sums are asked for again if a device loses them. */
    void estimate(Supplier<Resident<SampleSums>> gathering) {
        device.attempt(() -> {
            Resident<SampleSums> sums = gathering.get();
            device.run(() -> estimateOnCpu(sums.read()), launcher -> shaders.estimate(launcher, sums, planes));
        });
    }

    private void estimateOnCpu(SampleSums sums) {
        weights.reshape(sums.width, sums.height);
        Stream.of(channels).forEach(channel -> channel.reshape(sums.width, sums.height));
        workers.forRows(sums.width, sums.height, (top, bottom) -> sums.unpack(top, bottom, weights, channels));
        filter.apply(weights, channels, windows.of(weights, channels[0]), planes.overwrite());
        // The finest detail of one frame alone is mostly aliasing.
        float amount = Math.max(0, 1 - 1 / windows.frames());
        for (int c = 0; c < picture.length; c++) {
            if (sharpening[c] > 0) {
                sharpen(picture[c], sharpening[c] * amount);
            }
        }
    }

    private void sharpen(Grid grid, float amount) {
        blur.apply(blurred.copyFrom(grid.plane()));
        float[] values = grid.values;
        float[] smooth = blurred.data();
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.max(0, Math.min(255, values[i] + amount * (values[i] - smooth[i])));
        }
    }

    /** The last estimate's cell that holds a pixel. See {@link Colours}. */
    int colourAt(int x, int y) {
        int cell = picture[0].cellOfPixel(x, y);
        int colour = 0;
        for (int c = 0; c < picture.length; c++) {
            colour |= (int) (picture[c].values[cell] + 0.5f) << (Byte.SIZE * c);
        }
        return colour;
    }

    void draw(Frame frame) {
        for (int c = 0; c < picture.length; c++) {
            renderer.render(picture[c].plane(), picture[c].shift, frame, Colours.planeOf(c, layout));
        }
    }
}
