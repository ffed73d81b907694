package org.reweave.image;

/** Arithmetic on working floats for hot loops, where {@link Math}'s care for NaN and -0 is too slow. */
public final class Levels {
    private static final float[] BYTES = new float[256];

    static {
        for (int level = 0; level < BYTES.length; level++) {
            BYTES[level] = level;
        }
    }

    private Levels() {}

    /** The low byte as a float. Java 17's conversion waits for the one before it, and a load does not. */
    public static float of(int level) {
        return BYTES[level & 0xFF];
    }

    /** The low 32 bits of a number, as a fraction of 1. They become the mantissa of a float from 1 to 2. */
    public static float fractionOf(long fixed) {
        return Float.intBitsToFloat(0x3F800000 | ((int) fixed >>> 9)) - 1;
    }

    public static float clamp(float value, float least, float most) {
        return value > least ? min(value, most) : least;
    }

    /** Turns the tiniest floats, on which arithmetic is very slow, into zero. */
    public static float flushed(float value) {
        return value + 1e-12f - 1e-12f;
    }

    public static float mix(float from, float to, float share) {
        return from + (to - from) * share;
    }

    public static float max(float one, float other) {
        return one > other ? one : other;
    }

    public static float min(float one, float other) {
        return one < other ? one : other;
    }
}
