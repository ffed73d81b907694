package org.reweave.image;

import java.time.Duration;

/** A moment as the user named it. Only the video tells when one is that was given in frames. */
public sealed interface TimeMark permits TimeMark.Seconds, TimeMark.FrameNumber, Timecode {
    TimeMark START = new Seconds(Double.NEGATIVE_INFINITY);
    TimeMark END = new Seconds(Double.POSITIVE_INFINITY);

    /** The time that a player shows. */
    double secondsOn(FrameClock clock);

    /** Whether it is certain, for any video, that a span from one to the other is empty. */
    static boolean areOutOfOrder(TimeMark from, TimeMark to) {
        return (from instanceof Seconds start && to instanceof Seconds end && !(end.value > start.value))
                || (from instanceof FrameNumber first && to instanceof FrameNumber last && last.value <= first.value);
    }

    record Seconds(double value) implements TimeMark {
        public static Seconds of(Duration time) {
            return new Seconds(time.toNanos() / 1e9);
        }

        @Override
        public double secondsOn(FrameClock clock) {
            return value;
        }
    }

    /** Counted from 0. */
    record FrameNumber(long value) implements TimeMark {
        @Override
        public double secondsOn(FrameClock clock) {
            return clock.secondsOf(value);
        }
    }
}
