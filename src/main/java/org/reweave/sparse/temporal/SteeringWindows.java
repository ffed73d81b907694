package org.reweave.sparse.temporal;

import org.reweave.compute.Blur;
import org.reweave.compute.Shader;
import org.reweave.compute.SteeredFilter;
import org.reweave.image.Filters;
import org.reweave.image.FloatPlane;
import org.reweave.image.Rect;

/**
 * Shapes each window to the picture, as in Takeda, Farsiu and Milanfar, "Kernel Regression for Image Processing and
 * Reconstruction" (2007): long along an edge and short across it, from the structure tensor of a blurred pilot picture.
 * Its width is set by how densely the samples lie.
 */
final class SteeringWindows {

    /** A window's σ, in spacings of all the samples that were gathered there. */
    private static final float SIGMA = 0.3f;

    private static final float UNIT = 1 / (16 * SIGMA * SIGMA * 2 * SampleSums.ONE);

    /** With fewer frames' worth of samples, windows have their longest radius. */
    private static final float FEW_FRAMES = 2.2f;

    /** The share of the tensor's trace that is added along both axes, which bounds how thin a window gets. */
    private static final float ROUNDING = 0.03f;

    /**
     * In frames. One frame's samples alias, so they get a wider window than their density asks for, and several less
     * so.
     */
    private static final float ALIASING = 1.5f;

    private final Blur blur;
    private final float[] pilotTaps;
    private final WindowSizes sizes;
    private final Grid xx;
    private final Grid xy;
    private final Grid yy;
    private final Grid density;
    private final FloatPlane pilotWeights = new FloatPlane();
    private final FloatPlane pilot = new FloatPlane();
    private final BinomialBlur pooling = new BinomialBlur();

    SteeringWindows(Rect frame, int shift, WindowSizes sizes, Blur blur) {
        this.blur = blur;
        this.sizes = sizes;
        pilotTaps = sizes.pilotTaps();
        xx = new Grid(frame, shift + 1);
        xy = new Grid(frame, shift + 1);
        yy = new Grid(frame, shift + 1);
        density = new Grid(frame, shift + 1);
    }

    /** Gives a shader its constants. */
    static Shader definedIn(Shader shader) {
        return shader.define("FEW_FRAMES", FEW_FRAMES)
                .define("UNIT", UNIT)
                .define("ROUNDING", ROUNDING)
                .define("ALIASING", ALIASING);
    }

    /** How many frames' worth of samples the last sums held, on average. */
    float frames() {
        float sum = 0;
        for (float value : density.values) {
            sum += value;
        }
        return sum / density.values.length / sizes.oneFrame();
    }

    /** From the sums that {@link SteeredFilter} is to get. The result is valid until the next call. */
    SteeredFilter.Windows of(FloatPlane weights, FloatPlane guide) {
        blur.apply(weights, pilotTaps, pilotWeights);
        blur.apply(guide, pilotTaps, pilot);
        Filters.divide(pilot.data(), pilotWeights.data(), pilot.size());
        for (int row = 0; row < xx.height; row++) {
            multiplyGradients(row);
        }
        pooling.apply(sizes.poolingPasses(), xx, xy, yy, density);
        shape();
        return new SteeredFilter.Windows(
                xx.plane(),
                xy.plane(),
                yy.plane(),
                frames() < FEW_FRAMES ? sizes.margin() : sizes.radius(),
                sizes.margin());
    }

    /** A window's four cells give its gradient. */
    private void multiplyGradients(int row) {
        float[] values = pilot.data();
        float[] weights = pilotWeights.data();
        int stride = pilot.width();
        int at = (2 * row + sizes.margin()) * stride + sizes.margin();
        for (int i = row * xx.width; i < (row + 1) * xx.width; i++, at += 2) {
            float falling = values[at + stride + 1] - values[at];
            float rising = values[at + 1] - values[at + stride];
            float across = 0.5f * (falling + rising);
            float down = 0.5f * (falling - rising);
            xx.values[i] = across * across;
            xy.values[i] = across * down;
            yy.values[i] = down * down;
            density.values[i] = weights[at] + weights[at + stride + 1];
        }
    }

    /** The tensor is scaled to a trace of 2, so that a window grows along an edge and shrinks little across it: samples
     * cannot place an edge that runs along their rows. An eighth power of 1 − r²/16σ² comes near a Gaussian. */
    private void shape() {

        float faint = sizes.faint();
        float oneFrame = sizes.oneFrame();
        float[] across = xx.values;
        float[] mixed = xy.values;
        float[] down = yy.values;
        float[] densities = density.values;
        for (int i = 0; i < across.length; i++) {
            float added = faint + ROUNDING * (across[i] + down[i]);
            float first = across[i] + added;
            float second = down[i] + added;

            float sharpness = densities[i] * densities[i] / (densities[i] + ALIASING * oneFrame);
            float scale = UNIT * sharpness / (0.5f * (first + second));
            across[i] = first * scale;
            mixed[i] = 2 * mixed[i] * scale;
            down[i] = second * scale;
        }
    }
}
