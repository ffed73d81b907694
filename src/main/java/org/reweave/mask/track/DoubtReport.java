package org.reweave.mask.track;

import org.reweave.fault.Warnings;
import org.reweave.mask.Clock;

/** Warns when one object's tracking has been in doubt for more than a moment. */
final class DoubtReport {
    /** In seconds: a shorter doubt is a limb that was missed, and one that follows sooner is the same doubt. */
    private static final double LEAST_DURATION = 0.15;

    private static final double LEAST_PAUSE = 2;

    /** For one object. By then the user knows that it needs a look. */
    private static final int MOST_WARNINGS = 5;

    private final String object;
    private final Warnings warnings;
    private double since = Double.NaN;
    private double lastLasting = Double.NEGATIVE_INFINITY;
    private int given;

    DoubtReport(String object, Warnings warnings) {
        this.object = object;
        this.warnings = warnings;
    }

    void note(boolean doubtful, double seconds) {
        since = !doubtful ? Double.NaN : Double.isNaN(since) ? seconds : since;
        if (seconds - since >= LEAST_DURATION) {
            warn(since, seconds);
        }
    }

    /** It was found by its colours alone, which another thing may share. */
    void noteRedetection(double seconds) {
        warn(seconds, seconds);
    }

    private void warn(double from, double now) {
        if (from - lastLasting > LEAST_PAUSE && given++ < MOST_WARNINGS) {
            warnings.warn("the mask of " + object + " may have slid to something else at " + Clock.of(from)
                    + (given == MOST_WARNINGS ? ", or later" : "") + "; check it, and correct it in the editor");
        }
        lastLasting = now;
    }
}
