package org.reweave.cli;

import java.util.Optional;
import org.reweave.Restoration;
import picocli.CommandLine.Option;

/** How the result is shown and divided. */
final class PresentationOptions {
    @Option(names = "--compare", order = 55, description = "Write input and result side by side.")
    private boolean compare;

    @Option(
            names = "--segment",
            paramLabel = "TIME",
            order = 56,
            description = "Write numbered files of this length, such as 10m.")
    private Optional<String> segment = Optional.empty();

    @Option(names = "--show", order = 2, description = "Show the result in a window, where masks can be painted.")
    private boolean show;

    void applyTo(Restoration job) {
        if (show) {
            job.show();
        }
        segment.ifPresent(job::segment);
        if (compare) {
            job.compare();
        }
    }
}
