package org.reweave.image;

/**
 * A stream's clock.
 *
 * @param tick the seconds in one unit of a frame's time
 * @param rate the usual frames a second; each frame still has its own time
 * @param start the time that a player shows as 0:00, in ticks
 */
public record Timing(Rational tick, Rational rate, long start) {
    /** For pictures, which have no rate of their own. */
    public static final Timing PICTURES = fixedRate(new Rational(25, 1));

    public static Timing fixedRate(Rational rate) {
        return new Timing(rate.inverse(), rate, 0);
    }

    public double seconds(long time) {
        return (double) (time - start) * tick.numerator() / tick.denominator();
    }

    /** The inverse of {@link #seconds}. */
    public long timeAt(double seconds) {
        return start + Math.round(seconds / tick.value());
    }

    /** The share of something that falls to one frame, given that of a second. It is at most 1. */
    public float perFrame(double perSecond) {
        return (float) Math.min(1, perSecond / rate.value());
    }

    public long ticksPerFrame() {
        return Math.max(1, Math.round(1 / (rate.value() * tick.value())));
    }
}
