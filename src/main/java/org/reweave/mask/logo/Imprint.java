package org.reweave.mask.logo;

import org.reweave.fault.Cancellation;
import org.reweave.image.FloatPlane;

/**
 * What stays the same in all glimpses. The ground's steps from pixel to pixel have a median of zero, so the median step
 * is the logo's (Dekel and others, "On the Effectiveness of Visible Watermarks", 2017). Summing those steps up gives
 * its picture.
 */
final class Imprint {
    private static final float OVER_RELAXATION = 1.9f;

    /** A channel's value at a pixel, after whatever is being undone. */
    @FunctionalInterface
    interface Reading {
        float at(float[] values, int pixel);
    }

    private Imprint() {}

    /** The imprint on one channel, zero along the window's edge. Median steps under {@code least} are the ground's. */
    static FloatPlane of(Glimpses glimpses, int channel, Reading reading, float least) {
        int width = glimpses.window().width();
        FloatPlane divergence = new FloatPlane(width, glimpses.window().height());
        for (int step : new int[] {1, width}) {
            for (int i = 0; i < divergence.size() - step; i++) {
                int pixel = i;
                float median = step == 1 && i % width == width - 1
                        ? 0
                        : glimpses.median(
                                channel, values -> reading.at(values, pixel + step) - reading.at(values, pixel));
                if (Math.abs(median) >= least) {
                    divergence.data()[i] += median;
                    divergence.data()[i + step] -= median;
                }
            }
            Cancellation.check();
        }
        return solvePoisson(divergence);
    }

    private static FloatPlane solvePoisson(FloatPlane divergence) {
        int width = divergence.width();
        FloatPlane solution = new FloatPlane(width, divergence.height());
        float[] values = solution.data();
        for (int sweep = 40 + 2 * Math.min(width, divergence.height()); sweep > 0; sweep--) {
            // Like squares of a chessboard, so that no pixel waits for the one before it.
            for (int y = 1; y < divergence.height() - 1; y++) {
                for (int i = y * width + 1 + ((y + sweep) & 1); i < (y + 1) * width - 1; i += 2) {
                    values[i] += OVER_RELAXATION
                            * ((values[i - 1]
                                                    + values[i + 1]
                                                    + values[i - width]
                                                    + values[i + width]
                                                    - divergence.data()[i])
                                            * 0.25f
                                    - values[i]);
                }
            }
        }
        return solution;
    }
}
