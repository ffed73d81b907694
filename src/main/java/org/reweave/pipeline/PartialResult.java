package org.reweave.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.reweave.fault.Setting;

/** What was kept of a run that was stopped before the end of a file. Its text says so, and how to go on. */
public record PartialResult(List<Path> files, double secondsDone) {
    @Override
    public String toString() {
        if (files.isEmpty()) {
            return "stopped before the end; nothing was kept";
        }
        // Rounded down, since --from takes the frames that start at or after it.
        String next = String.format(Locale.ROOT, "%.3f", Math.floor(1000 * secondsDone - 0.5) / 1000);
        return "stopped before the end; what was finished is in "
                + files.stream().map(Path::toString).collect(Collectors.joining(" and ")) + ", and "
                + Setting.FROM.of(next) + " goes on from there";
    }
}
