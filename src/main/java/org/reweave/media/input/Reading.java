package org.reweave.media.input;

import java.time.Duration;
import org.reweave.fault.Warnings;
import org.reweave.media.Trim;

/**
 * How an input is read.
 *
 * @param timeout how long a source may be silent
 */
public record Reading(int threads, Duration timeout, Trim trim, Access access, Warnings warnings) {
    public static final Duration USUAL_TIMEOUT = Duration.ofSeconds(30);

    /** The whole of a file, on one thread. */
    public static Reading plain(Warnings warnings) {
        return new Reading(1, USUAL_TIMEOUT, Trim.NONE, Access.plain(warnings), warnings);
    }

    /** For another reading of the same input, whose warnings would be repeats. */
    public Reading silent() {
        return new Reading(threads, timeout, trim, access, repeated -> {});
    }

    /** For a second reading of the same input: on one thread, and silent. */
    public Reading aside() {
        return new Reading(1, timeout, trim, access, repeated -> {});
    }

    public Reading untrimmed() {
        return new Reading(threads, timeout, Trim.NONE, access, warnings);
    }
}
