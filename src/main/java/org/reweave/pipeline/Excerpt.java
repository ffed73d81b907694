package org.reweave.pipeline;

import java.util.OptionalLong;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.image.Timing;
import org.reweave.io.Location;

/** The frames that start from one time up to, but not at, another, in seconds as a player shows them. */
public record Excerpt(double from, double to) {
    public static final Excerpt WHOLE = new Excerpt(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Takes up the rounding of typed times and of ticks. */
    private static final double SLACK = 1e-6;

    public static BadInputException holdsNoFrameOf(Location input) {
        return new BadInputException(
                input + " has no frame in the time that " + Setting.FROM + " and " + Setting.TO + " give");
    }

    public boolean cutsStart() {
        return from > 0;
    }

    public boolean cutsEnd() {
        return to < Double.POSITIVE_INFINITY;
    }

    /** About how many of a video's frames lie in it. */
    public OptionalLong framesOf(OptionalLong all, Timing timing) {
        double rate = timing.rate().value();
        return all.stream()
                .map(count -> Math.max(1, Math.round(Math.min((double) count, to * rate) - Math.max(0, from * rate))))
                .findAny();
    }

    public boolean startsAfter(double seconds) {
        return seconds < from - SLACK;
    }

    public boolean endsBy(double seconds) {
        return seconds >= to - SLACK;
    }
}
