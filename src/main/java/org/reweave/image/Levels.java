package org.reweave.image;

/** Arithmetic on working floats for hot loops, where {@link Math}'s care for NaN and -0 is too slow. */
public final class Levels {
    private Levels() {}

    public static float clamp(float value, float least, float most) {
        return value > least ? min(value, most) : least;
    }

    /** Turns the tiniest floats, on which arithmetic is very slow, into zero. */
    public static float flushed(float value) {
        return value + 1e-12f - 1e-12f;
    }

    public static float max(float one, float other) {
        return one > other ? one : other;
    }

    public static float min(float one, float other) {
        return one < other ? one : other;
    }
}
