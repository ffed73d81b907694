package org.reweave.media;

/** The frames that start from one time up to, but not at, another, in seconds as a player shows them. */
public record Excerpt(double from, double to) {
    public static final Excerpt WHOLE = new Excerpt(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Takes up the rounding of typed times and of ticks. */
    private static final double SLACK = 1e-6;

    public Excerpt {
        if (!(to > from)) {
            throw new IllegalArgumentException("--to must be later than --from");
        }
    }

    public boolean isWhole() {
        return equals(WHOLE);
    }

    boolean startsAfter(double seconds) {
        return seconds < from - SLACK;
    }

    boolean endsBy(double seconds) {
        return seconds >= to - SLACK;
    }
}
