package org.reweave.image;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.LongFunction;

/**
 * When a video's frames start.
 *
 * @param firstSeconds when its first does
 * @param start the time code of that frame, if it has one
 * @param index a frame's own time, where that can be looked up
 */
public record FrameClock(
        Timing timing, double firstSeconds, Optional<Timecode> start, LongFunction<OptionalDouble> index) {
    /** For frames that start at 0, and keep their rate. */
    public static FrameClock steady(Timing timing) {
        return new FrameClock(timing, 0, Optional.empty(), frame -> OptionalDouble.empty());
    }

    public double secondsOf(long frame) {
        return index.apply(frame).orElseGet(() -> scheduled(frame));
    }

    /** How many frames start before a time. */
    public long framesBefore(double seconds) {
        double rate = timing.rate().value();
        // Containers round times to milliseconds.
        double limit = seconds - Math.min(0.001, 0.25 / rate);
        long high = Math.max(0, (long) (seconds * rate)) + 1;
        while (secondsOf(high) < limit) {
            high *= 2;
        }
        long low = 0;
        while (low < high) {
            long middle = (low + high) / 2;
            if (secondsOf(middle) < limit) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** When a frame would start if the rate were steady. Where it nearly is, the frame's own time is more exact. */
    double secondsAtUsualRate(long frame) {
        double scheduled = scheduled(frame);
        double own = secondsOf(frame);
        return Math.abs(own - scheduled) < 0.5 / timing.rate().value() ? own : scheduled;
    }

    /** Rounded to a tick, as the frame's own time was. */
    private double scheduled(long frame) {
        double tick = timing.tick().value();
        return firstSeconds + Math.rint(frame / timing.rate().value() / tick) * tick;
    }
}
