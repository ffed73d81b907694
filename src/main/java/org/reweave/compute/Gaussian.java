package org.reweave.compute;

import java.util.stream.IntStream;

/** A Gaussian window, cut off at three standard deviations. */
public record Gaussian(float sigma) {
    public int radius() {
        return (int) Math.ceil(3 * sigma);
    }

    /** The weight at a distance from the centre, where it is 1. */
    public float at(double distance) {
        return Math.abs(distance) > radius() ? 0 : (float) Math.exp(-0.5 * distance * distance / (sigma * sigma));
    }

    /** The weights from -radius to radius, scaled to a sum of 1. */
    public float[] taps() {
        double sum =
                IntStream.rangeClosed(-radius(), radius()).mapToDouble(this::at).sum();
        float[] taps = new float[2 * radius() + 1];
        for (int i = 0; i < taps.length; i++) {
            taps[i] = (float) (at(i - radius()) / sum);
        }
        return taps;
    }
}
