package org.reweave.compute;

import java.util.Arrays;
import org.reweave.image.Levels;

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
        addAlong(1, x, y, 0, 0);
    }

    /** For each bit i of a byte, adds the point that lies i steps along a line. */
    public void addAlong(int bits, float x, float y, float stepX, float stepY) {
        if (count + Byte.SIZE > xs.length) {
            xs = Arrays.copyOf(xs, 2 * xs.length);
            ys = Arrays.copyOf(ys, xs.length);
            values = new float[xs.length];
        }
        int next = count;
        for (int rest = bits; rest != 0; rest &= rest - 1) {
            float steps = Levels.of(Integer.numberOfTrailingZeros(rest));
            xs[next] = x + stepX * steps;
            ys[next++] = y + stepY * steps;
        }
        count = next;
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
