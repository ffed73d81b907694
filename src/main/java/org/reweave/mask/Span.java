package org.reweave.mask;

import org.reweave.image.Frame;
import org.reweave.image.Timing;

/** The frames that start from {@code from} seconds up to, but not at, {@code to}. Either end may be infinite. */
public record Span(double from, double to) {
    public static final Span ALWAYS = new Span(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    public static final Span NEVER = new Span(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    /** Containers round frame times to milliseconds, which must not move a frame across a typed time. */
    public static final double ROUNDING = 0.0006;

    /** The time for which a frame is shown. */
    public static Span of(Frame frame) {
        Timing timing = frame.format().timing();
        long ticks = frame.duration() > 0 ? frame.duration() : timing.ticksPerFrame();
        return new Span(frame.seconds(), timing.seconds(frame.time() + ticks));
    }

    /** To milliseconds. */
    public static double round(double seconds) {
        return Double.isInfinite(seconds) ? seconds : Math.round(1000 * seconds) / 1000.0;
    }

    public Span rounded() {
        return new Span(round(from), round(to));
    }

    public boolean contains(double seconds) {
        return seconds + ROUNDING >= from && seconds + ROUNDING < to;
    }

    public double length() {
        return Math.max(0, to - from);
    }

    public Span union(Span other) {
        return new Span(Math.min(from, other.from), Math.max(to, other.to));
    }

    public Span intersect(Span other) {
        return new Span(Math.max(from, other.from), Math.min(to, other.to));
    }
}
