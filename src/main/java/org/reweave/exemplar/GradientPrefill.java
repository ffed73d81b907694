package org.reweave.exemplar;

import org.reweave.image.Rect;

/**
 * Kwok's section II-B: gives a patch's unknown pixels the values that make its gradients least, so that it can be
 * transformed. At that least-squares solution each unknown pixel is the mean of its neighbours, so it is found by
 * over-relaxation.
 */
final class GradientPrefill {
    private static final float OVER_RELAXATION = 1.7f;
    private static final int SWEEPS_A_PIXEL_OF_SIDE = 4;

    private final int side;
    private final float[] values;
    private final int[] unknown;

    /** Four for each unknown pixel. Beyond the patch's edge a pixel is its own neighbour, which adds no gradient. */
    private final int[] neighbours;

    private int unknownCount;

    GradientPrefill(int side) {
        this.side = side;
        values = new float[side * side];
        unknown = new int[side * side];
        neighbours = new int[4 * side * side];
    }

    int side() {
        return side;
    }

    /** One channel of the patch, row by row, valid until the next call. */
    float[] fill(Canvas canvas, int channel, Rect patch) {
        float mean = copyKnown(canvas, channel, patch);
        for (int u = 0; u < unknownCount; u++) {
            values[unknown[u]] = mean;
        }
        for (int sweep = 0; sweep < SWEEPS_A_PIXEL_OF_SIDE * side; sweep++) {
            for (int u = 0; u < unknownCount; u++) {
                float around = values[neighbours[4 * u]]
                        + values[neighbours[4 * u + 1]]
                        + values[neighbours[4 * u + 2]]
                        + values[neighbours[4 * u + 3]];
                values[unknown[u]] += OVER_RELAXATION * (around / 4 - values[unknown[u]]);
            }
        }
        return values;
    }

    /** Lists the unknown pixels too, and returns the mean of the known ones. */
    private float copyKnown(Canvas canvas, int channel, Rect patch) {
        unknownCount = 0;
        float sum = 0;
        for (int y = 0; y < side; y++) {
            for (int x = 0; x < side; x++) {
                if (canvas.isKnown(patch.x() + x, patch.y() + y)) {
                    values[y * side + x] = canvas.lab()[channel].get(patch.x() + x, patch.y() + y);
                    sum += values[y * side + x];
                } else {
                    listUnknown(x, y);
                }
            }
        }
        return sum / (values.length - unknownCount);
    }

    private void listUnknown(int x, int y) {
        int at = 4 * unknownCount;
        unknown[unknownCount++] = y * side + x;
        neighbours[at] = y * side + Math.max(0, x - 1);
        neighbours[at + 1] = y * side + Math.min(side - 1, x + 1);
        neighbours[at + 2] = Math.max(0, y - 1) * side + x;
        neighbours[at + 3] = Math.min(side - 1, y + 1) * side + x;
    }
}
