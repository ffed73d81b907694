package org.reweave.sparse.temporal;

import org.reweave.compute.Blur;
import org.reweave.compute.Gaussian;
import org.reweave.compute.SteeredFilter;
import org.reweave.image.FloatPlane;
import org.reweave.image.Rect;

/**
 * Shapes each window to the picture, as in Takeda, Farsiu and Milanfar, "Kernel Regression for Image Processing and
 * Reconstruction" (2007): long along an edge and short across it, from the structure tensor of a blurred pilot picture.
 * Its width is set by how densely the samples lie.
 */
final class SteeringWindows {
    /** The σ of the pilot picture, and that over which its gradients are pooled, in spacings. */
    private static final float PILOT = 0.38f;

    private static final float POOLING = 0.8f;

    /** A window's σ, in spacings of all the samples that were gathered there. */
    private static final float SIGMA = 0.3f;

    /** How far a window reaches, in spacings: usually, and where it is wide since so few frames were gathered. */
    private static final float REACH = 0.75f;

    private static final float LONG_REACH = 1.3f;
    private static final float FEW_FRAMES = 2.2f;

    /** In levels² a spacing². Fainter edges than this leave a window round. */
    private static final float FAINT = 30;

    /** The share of the tensor's trace that is added along both axes, which bounds how thin a window gets. */
    private static final float ROUNDING = 0.03f;

    /**
     * In frames. One frame's samples alias, so they get a wider window than their density asks for, and several less
     * so.
     */
    private static final float ALIASING = 1.5f;

    private final Blur blur;
    private final float[] pilotTaps;
    private final int passes;
    private final float faint;
    /** The density that one frame's samples give. */
    private final float oneFrame;

    private final int radius;
    private final int margin;
    private final Grid xx;
    private final Grid xy;
    private final Grid yy;
    private final Grid density;
    private final FloatPlane pilotWeights = new FloatPlane();
    private final FloatPlane pilot = new FloatPlane();
    private final BinomialBlur pooling = new BinomialBlur();

    SteeringWindows(Rect frame, Scales scales, Blur blur) {
        this.blur = blur;
        int shift = scales.pictureShift();
        pilotTaps = new Gaussian(scales.inCells(PILOT, shift)).taps();
        passes = BinomialBlur.passesFor(scales.inCells(POOLING, shift + 1));
        float spacing = scales.inCells(1, shift);
        faint = FAINT / (spacing * spacing);
        oneFrame = 2 * SampleSums.ONE / (spacing * spacing);
        xx = new Grid(frame, shift + 1);
        xy = new Grid(frame, shift + 1);
        yy = new Grid(frame, shift + 1);
        density = new Grid(frame, shift + 1);
        radius = Math.max(2, (int) Math.ceil(REACH * spacing));
        margin = Math.max(radius, (int) Math.ceil(LONG_REACH * spacing));
    }

    /** How many frames' worth of samples the last sums held, on average. */
    float frames() {
        float sum = 0;
        for (float value : density.values) {
            sum += value;
        }
        return sum / density.values.length / oneFrame;
    }

    /** The cells that the sums need around the frame. */
    int margin() {
        return margin;
    }

    /** From the sums that {@link SteeredFilter} is to get. The result is valid until the next call. */
    SteeredFilter.Windows of(FloatPlane weights, FloatPlane guide) {
        blur.apply(weights, pilotTaps, pilotWeights);
        blur.apply(guide, pilotTaps, pilot);
        divide(pilot.data(), pilotWeights.data(), pilot.size());
        for (int row = 0; row < xx.height; row++) {
            multiplyGradients(row);
        }
        pooling.apply(passes, xx, xy, yy, density);
        shape();
        return new SteeredFilter.Windows(
                xx.plane(), xy.plane(), yy.plane(), frames() < FEW_FRAMES ? margin : radius, margin);
    }

    private static void divide(float[] sums, float[] weights, int count) {
        for (int i = 0; i < count; i++) {
            sums[i] /= weights[i];
        }
    }

    /** A window's four cells give its gradient. */
    private void multiplyGradients(int row) {
        float[] values = pilot.data();
        float[] weights = pilotWeights.data();
        int stride = pilot.width();
        int at = (2 * row + margin) * stride + margin;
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
        float unit = 1 / (16 * SIGMA * SIGMA * 2 * SampleSums.ONE);
        float[] across = xx.values;
        float[] mixed = xy.values;
        float[] down = yy.values;
        float[] densities = density.values;
        for (int i = 0; i < across.length; i++) {
            float added = faint + ROUNDING * (across[i] + down[i]);
            float first = across[i] + added;
            float second = down[i] + added;

            float sharpness = densities[i] * densities[i] / (densities[i] + ALIASING * oneFrame);
            float scale = unit * sharpness / (0.5f * (first + second));
            across[i] = first * scale;
            mixed[i] = 2 * mixed[i] * scale;
            down[i] = second * scale;
        }
    }
}
