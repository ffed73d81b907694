package org.reweave.compute.plain;

import java.util.Arrays;
import org.reweave.compute.PatchFlow;
import org.reweave.image.FloatPlane;

/**
 * The sums over one patch that its search needs. Each is added down the columns first and then across, an order that
 * vectors can keep.
 */
public class PatchSums {
    protected static final int SIDE = PatchFlow.PATCH;

    /** From one row to the next in the arrays here, which leaves room for a wide vector's spare lanes. */
    protected static final int PITCH = 16;

    /** A patch with a border of one pixel. */
    private static final int BLOCK = SIDE + 2;

    protected final float[] values = new float[SIDE * PITCH];
    protected final float[] slopesX = new float[SIDE * PITCH];
    protected final float[] slopesY = new float[SIDE * PITCH];

    /** For each sum, its eight columns. */
    protected final float[] columns = new float[8 * PITCH];

    private final float[] overhanging = new float[BLOCK * BLOCK + PITCH];
    private final float[] masked = new FloatPlane(BLOCK, BLOCK).fill(Float.NaN).data();

    /** Takes a patch. Sums 0 to 7 are then those of 1, v, v², gx, gy, gx², gx·gy and gy² over its visible pixels. */
    final void load(FloatPlane picture, int left, int top) {
        if (isInside(picture, left, top)) {
            measure(picture.data(), top * picture.width() + left, picture.width());
        } else {
            measure(copyOverhanging(picture, left, top), BLOCK + 1, BLOCK);
        }
    }

    /**
     * Lays the patch on a picture. Sums 0 to 4 are then those of 1, d, d², d·gx and d·gy, for differences d less a
     * bias.
     */
    final void compare(FloatPlane picture, float x, float y, float bias) {
        int left = (int) Math.floor(x);
        int top = (int) Math.floor(y);
        if (isInside(picture, left, top)) {
            subtract(picture.data(), top * picture.width() + left, picture.width(), x - left, y - top, bias);
        } else {
            subtract(copyOverhanging(picture, left, top), BLOCK + 1, BLOCK, x - left, y - top, bias);
        }
    }

    final float sum(int index) {
        int at = index * PITCH;
        return ((columns[at] + columns[at + 1]) + (columns[at + 2] + columns[at + 3]))
                + ((columns[at + 4] + columns[at + 5]) + (columns[at + 6] + columns[at + 7]));
    }

    private static boolean isInside(FloatPlane picture, int left, int top) {
        return left > 0
                && top > 0
                && left + SIDE < picture.width()
                && top + SIDE < picture.height()
                && (top + SIDE) * picture.width() + left + PITCH < picture.size();
    }

    private float[] copyOverhanging(FloatPlane picture, int left, int top) {
        System.arraycopy(masked, 0, overhanging, 0, masked.length);
        int from = Math.max(0, left - 1);
        int length = Math.min(picture.width(), left - 1 + BLOCK) - from;
        for (int y = Math.max(0, top - 1); length > 0 && y < Math.min(picture.height(), top - 1 + BLOCK); y++) {
            System.arraycopy(
                    picture.data(),
                    y * picture.width() + from,
                    overhanging,
                    (y - top + 1) * BLOCK + from - left + 1,
                    length);
        }
        return overhanging;
    }

    protected void measure(float[] pixels, int corner, int stride) {
        Arrays.fill(columns, 0);
        for (int i = 0; i < SIDE * SIDE; i++) {
            int x = i % SIDE;
            int own = i / SIDE * PITCH + x;
            int at = corner + i / SIDE * stride + x;
            values[own] = pixels[at];
            float nothing = pixels[at] * 0;
            float value = orZero(pixels[at]);
            float slopeX = orZero((pixels[at + 1] - pixels[at - 1]) * 0.5f + nothing);
            float slopeY = orZero((pixels[at + stride] - pixels[at - stride]) * 0.5f + nothing);
            slopesX[own] = slopeX;
            slopesY[own] = slopeY;
            columns[x] += orZero(nothing + 1);
            columns[PITCH + x] += value;
            columns[2 * PITCH + x] += value * value;
            columns[3 * PITCH + x] += slopeX;
            columns[4 * PITCH + x] += slopeY;
            columns[5 * PITCH + x] += slopeX * slopeX;
            columns[6 * PITCH + x] += slopeX * slopeY;
            columns[7 * PITCH + x] += slopeY * slopeY;
        }
    }

    protected void subtract(float[] pixels, int corner, int stride, float across, float down, float bias) {
        Arrays.fill(columns, 0);
        for (int i = 0; i < SIDE * SIDE; i++) {
            int x = i % SIDE;
            int own = i / SIDE * PITCH + x;
            int at = corner + i / SIDE * stride + x;
            float upper = pixels[at] + (pixels[at + 1] - pixels[at]) * across;
            float lower = pixels[at + stride] + (pixels[at + stride + 1] - pixels[at + stride]) * across;
            float difference = upper + (lower - upper) * down - values[own] - bias;
            if (!Float.isNaN(difference)) {
                columns[x] += 1;
                columns[PITCH + x] += difference;
                columns[2 * PITCH + x] += difference * difference;
                columns[3 * PITCH + x] += difference * slopesX[own];
                columns[4 * PITCH + x] += difference * slopesY[own];
            }
        }
    }

    private static float orZero(float value) {
        return Float.isNaN(value) ? 0 : value;
    }
}
