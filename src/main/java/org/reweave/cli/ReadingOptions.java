package org.reweave.cli;

import java.time.Duration;
import java.util.Optional;
import org.reweave.Job;
import picocli.CommandLine.Option;

/** How to read the input. */
final class ReadingOptions {
    @Option(names = "--from", paramLabel = "TIME", order = 60, description = "Start at this time, such as 1:05.5.")
    private Optional<Duration> from = Optional.empty();

    @Option(names = "--to", paramLabel = "TIME", order = 61, description = "End before this time.")
    private Optional<Duration> to = Optional.empty();

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            order = 62,
            description = "Give up on a live source that is silent for so long (default: 30s; 0: never).")
    private Optional<Duration> timeout = Optional.empty();

    @Option(names = "--camera-size", paramLabel = "WxH", order = 63, description = "Ask a camera for this size.")
    private Optional<Values.Size> cameraSize = Optional.empty();

    @Option(names = "--camera-rate", paramLabel = "N", order = 64, description = "Ask a camera for N frames a second.")
    private Optional<Double> cameraRate = Optional.empty();

    void applyTo(Job<?> job) {
        from.ifPresent(job::from);
        to.ifPresent(job::to);
        timeout.ifPresent(job::timeout);
        cameraSize.ifPresent(size -> job.cameraSize(size.width(), size.height()));
        cameraRate.ifPresent(job::cameraRate);
    }
}
