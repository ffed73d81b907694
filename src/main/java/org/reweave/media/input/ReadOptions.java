package org.reweave.media.input;

import java.time.Duration;
import java.util.Optional;
import org.reweave.fault.Warnings;
import org.reweave.pipeline.Trim;

/**
 * How an input is read.
 *
 * @param timeout how long a source may be silent
 */
public record ReadOptions(
        int threads, Duration timeout, Trim trim, Access access, Warnings warnings, Optional<FirstPicture> first) {
    public static final Duration USUAL_TIMEOUT = Duration.ofSeconds(30);

    public ReadOptions(int threads, Duration timeout, Trim trim, Access access, Warnings warnings) {
        this(threads, timeout, trim, access, warnings, Optional.empty());
    }

    /** For a reading whose frames must suit those of another. */
    public ReadOptions like(FirstPicture picture) {
        return new ReadOptions(threads, timeout, trim, access, warnings, Optional.of(picture));
    }

    /** The whole of a file, on one thread. */
    public static ReadOptions plain(Warnings warnings) {
        return new ReadOptions(1, USUAL_TIMEOUT, Trim.NONE, Access.plain(warnings), warnings);
    }

    /** For another reading of the same input, whose warnings would be repeats. */
    public ReadOptions silent() {
        return new ReadOptions(threads, timeout, trim, access, repeated -> {}, first);
    }

    /** For a second reading of the same input: on one thread, and silent. */
    public ReadOptions aside() {
        return new ReadOptions(1, timeout, trim, access, repeated -> {}, first);
    }

    public ReadOptions onThreads(int count) {
        return new ReadOptions(count, timeout, trim, access, warnings, first);
    }

    /** From a time to the end. */
    ReadOptions from(double seconds) {
        return trimmed(Trim.from(seconds));
    }

    public ReadOptions trimmed(Trim other) {
        return new ReadOptions(threads, timeout, other, access, warnings, first);
    }

    public ReadOptions untrimmed() {
        return trimmed(Trim.NONE);
    }
}
