package org.reweave.compute;

import java.util.Arrays;

/** Places in a plane, where whole numbers are the centres of pixels, and the values that a {@link Warp} finds there. */
public final class Points {
    private float[] xs = new float[64];
    private float[] ys = new float[64];
    private float[] values = new float[64];
    private int count;

    public void clear() {
        count = 0;
    }

    public void add(float x, float y) {
        if (count == xs.length) {
            xs = Arrays.copyOf(xs, 2 * count);
            ys = Arrays.copyOf(ys, 2 * count);
            values = new float[2 * count];
        }
        xs[count] = x;
        ys[count++] = y;
    }

    public int count() {
        return count;
    }

    public float[] xs() {
        return xs;
    }

    public float[] ys() {
        return ys;
    }

    public float[] values() {
        return values;
    }

    /** Rounds down a coordinate that is above -2. */
    public static int floor(float coordinate) {
        return (int) (coordinate + 2) - 2;
    }
}
