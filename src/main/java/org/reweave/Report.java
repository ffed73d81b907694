package org.reweave;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.reweave.pipeline.Measurements;

/** What a finished job did, and what it cost. */
public final class Report {
    private final Measurements measured;
    private final Duration elapsed;
    private final String device;
    private final List<String> warnings;

    Report(Measurements measured, Duration elapsed, String device, List<String> warnings) {
        this.measured = measured;
        this.elapsed = elapsed;
        this.device = device;
        this.warnings = List.copyOf(warnings);
    }

    /** The frames that were written. */
    public long frames() {
        return measured.frames();
    }

    /** The frames of a live source that were skipped to keep up. */
    public long drops() {
        return measured.drops();
    }

    /** The time from opening the input to closing the outputs. */
    public Duration elapsed() {
        return elapsed;
    }

    /** Frames over elapsed time. */
    public double framesPerSecond() {
        return frames() * 1e9 / elapsed.toNanos();
    }

    /** Where the kernels ran, in words. */
    public String device() {
        return device;
    }

    /** All that the {@link Listener} was warned of. */
    public List<String> warnings() {
        return warnings;
    }

    /** The whole report, with the time of each stage and the delay's percentiles, as {@code --stats} writes it. */
    public String toJson() {
        Measurements.Delay delay = measured.delay();
        String stages = measured.busy().entrySet().stream()
                .map(stage ->
                        String.format(Locale.ROOT, "%s: %.3f", quote(stage.getKey()), millis(stage.getValue()) / 1000))
                .collect(Collectors.joining(", "));
        return String.format(
                Locale.ROOT,
                """
                {
                  "frames": %d,
                  "drops": %d,
                  "seconds": %.3f,
                  "frames_per_second": %.2f,
                  "device": %s,
                  "stage_seconds": {%s},
                  "delay_ms": {"p50": %.2f, "p95": %.2f, "p99": %.2f, "max": %.2f},
                  "source": {%s},
                  "warnings": [%s]
                }
                """,
                frames(),
                measured.drops(),
                millis(elapsed) / 1000,
                framesPerSecond(),
                quote(device),
                stages,
                millis(delay.median()),
                millis(delay.percentile95()),
                millis(delay.percentile99()),
                millis(delay.longest()),
                measured.sourceCounts().entrySet().stream()
                        .map(count -> quote(count.getKey()) + ": " + count.getValue())
                        .collect(Collectors.joining(", ")),
                warnings.stream().map(Report::quote).collect(Collectors.joining(", ")));
    }

    private static double millis(Duration duration) {
        return duration.toNanos() / 1e6;
    }

    private static String quote(String text) {
        return text.chars()
                .mapToObj(c -> c < ' ' || c == '"' || c == '\\' ? "\\u%04x".formatted(c) : String.valueOf((char) c))
                .collect(Collectors.joining("", "\"", "\""));
    }
}
