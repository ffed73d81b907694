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

    public static float clamp(float value, float least, float most) {
        return value > least ? min(value, most) : least;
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
