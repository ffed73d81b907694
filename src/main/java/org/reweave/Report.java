package org.reweave;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.reweave.mask.Marking;
import org.reweave.pipeline.Measurements;

/** What a finished job did, and what it cost. */
public final class Report {
    private final Measurements measured;
    private final Duration elapsed;
    private final String device;
    private final Account account;
    private final List<String> warnings;

    Report(Measurements measured, Duration elapsed, String device, Account account, List<String> warnings) {
        this.account = account;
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

    /** What was removed, where and when. For a {@link Search}, what would be. */
    public List<Region> removed() {
        return regions(account.removed());
    }

    /** Text that was found and left, since it may belong to the scene. */
    public List<Region> doubtful() {
        return regions(account.doubtful());
    }

    /** Text that can still be seen in the result, where overlays were sought. It may belong to the scene. */
    public List<Region> leftovers() {
        return regions(account.leftovers());
    }

    private static List<Region> regions(List<Marking> markings) {
        return markings.stream().map(Region::new).toList();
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
                  "removed": [%s],
                  "doubtful": [%s],
                  "leftovers": [%s],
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
                json(removed()),
                json(doubtful()),
                json(leftovers()),
                warnings.stream().map(Report::quote).collect(Collectors.joining(", ")));
    }

    private static String json(List<Region> regions) {
        String entry = "\n    {\"name\": %s, \"kind\": %s, \"x\": %d, \"y\": %d, \"width\": %d, \"height\": %d, "
                + "\"from\": %.3f, \"to\": %.3f, \"box\": %s}";
        return regions.stream()
                .map(region -> String.format(
                        Locale.ROOT,
                        entry,
                        quote(region.name()),
                        quote(region.kind().name().toLowerCase(Locale.ROOT)),
                        region.x(),
                        region.y(),
                        region.width(),
                        region.height(),
                        millis(region.from()) / 1000,
                        millis(region.to()) / 1000,
                        quote(region.toString())))
                .collect(Collectors.joining(",", "", regions.isEmpty() ? "" : "\n  "));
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
