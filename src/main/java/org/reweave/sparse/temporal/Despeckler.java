package org.reweave.sparse.temporal;

import org.reweave.image.FloatPlane;

/**
 * Smooths a mosaic where it is speckled: where neighbouring pixels were sampled at times when they showed different
 * things. That is white noise, which a camera's picture is not. It is measured by the mask of Immerkær, "Fast Noise
 * Variance Estimation" (1996), and compared with all of the finest detail. For one thread.
 */
final class Despeckler {
    /** A pixel's result depends on those so far from it. */
    static final int REACH = 4;

    /** Turns the mask's square into white noise's own share of the finest detail. */
    private static final float WHITE = 0.64f * 256 / 36;

    /** Speckle counts so many times, since it mixes with edges. More also blurs small print and gravel. */
    private static final float SUSPICION = 4;

    /** In samples a pixel. So many halve the suspicion, since what they agree on is in the scene. */
    private static final float CONFIRMING = 7;

    /** In levels². It is added to the detail, so that faint grain stays. */
    private static final float GRAIN = 40;

    private static final int POOLING_PASSES = 3;

    private final BinomialBlur blur = new BinomialBlur();
    private final FloatPlane speckle = new FloatPlane();
    private final FloatPlane detail = new FloatPlane();
    private final FloatPlane smooth = new FloatPlane();

    /** The weights are those around each pixel, of which the given one stands for one sample. */
    void apply(FloatPlane picture, FloatPlane weights, float oneSample) {
        blur.alongRows(speckle.copyFrom(picture));
        blur.alongColumns(detail.copyFrom(picture));
        blur.alongColumns(smooth.copyFrom(speckle));
        measure(picture, weights.data(), 1 / (CONFIRMING * oneSample));
        for (int pass = 0; pass < POOLING_PASSES; pass++) {
            blur.apply(speckle);
            blur.apply(detail);
        }
        blur.apply(smooth);
        mix(picture.data(), picture.size());
    }

    /** The speckle and the detail start as the picture blurred along one axis each, and become squares. */
    private void measure(FloatPlane picture, float[] weights, float scale) {
        float[] values = picture.data();
        float[] blurred = smooth.data();
        float[] speckles = speckle.data();
        float[] details = detail.data();
        int size = picture.size();
        for (int i = 0; i < size; i++) {
            float mask = values[i] + blurred[i] - (speckles[i] + details[i]);
            speckles[i] = mask * mask;
        }
        for (int i = 0; i < size; i++) {
            float confirmed = weights[i] * scale;
            speckles[i] *= SUSPICION * WHITE / (1 + confirmed * confirmed);
        }
        for (int i = 0; i < size; i++) {
            float difference = values[i] - blurred[i];
            details[i] = difference * difference;
        }
    }

    private void mix(float[] values, int size) {
        float[] shares = speckle.data();
        float[] details = detail.data();
        float[] blurred = smooth.data();
        for (int i = 0; i < size; i++) {
            float ratio = shares[i] / (details[i] + GRAIN);
            shares[i] = ratio * ratio;
        }
        for (int i = 0; i < size; i++) {
            values[i] = blurred[i] + (values[i] - blurred[i]) / (1 + shares[i] * shares[i]);
        }
    }
}
