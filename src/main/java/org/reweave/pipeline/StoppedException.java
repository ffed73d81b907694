package org.reweave.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A run that was interrupted before the end of a file. Its message says what was kept, and how to go on. */
public final class StoppedException extends InterruptedException {
    private static final long serialVersionUID = 1;

    StoppedException(List<Path> kept, double secondsDone) {
        // Rounded down, since --from takes the frames that start at or after it.
        super(
                kept.isEmpty()
                        ? "stopped before the end; nothing was kept"
                        : String.format(
                                Locale.ROOT,
                                "stopped before the end; what was finished is in %s, "
                                        + "and --from %.3f goes on from there",
                                kept.stream().map(Path::toString).collect(Collectors.joining(" and ")),
                                Math.floor(1000 * secondsDone - 0.5) / 1000));
    }
}
