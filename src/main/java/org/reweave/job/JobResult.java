package org.reweave.job;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.reweave.image.Rect;
import org.reweave.mask.Marking;
import org.reweave.pipeline.Measurements;
import org.reweave.project.JsonText;

/** What a finished run did, and what it cost. */
public record JobResult(
        Measurements measured, Duration elapsed, String device, RemovalReport account, List<String> warnings) {
    public double framesPerSecond() {
        return measured.frames() * 1e9 / elapsed.toNanos();
    }

    /** The report, whose keys are promised to scripts. */
    public String toJson() {
        Map<String, Object> stages = new LinkedHashMap<>();
        measured.busy().forEach((stage, time) -> stages.put(stage, seconds(time)));
        Map<String, Object> report = new LinkedHashMap<>();
        report.put("frames", measured.frames());
        report.put("drops", measured.drops());
        report.put("seconds", seconds(elapsed));
        report.put("frames_per_second", rounded(framesPerSecond(), 2));
        report.put("device", device);
        report.put("stage_seconds", stages);
        report.put("delay_ms", fieldsOf(measured.delay()));
        report.put("source", measured.sourceCounts());
        report.put(
                "removed", account.removed().stream().map(JobResult::fieldsOf).toList());
        report.put(
                "doubtful", account.doubtful().stream().map(JobResult::fieldsOf).toList());
        report.put(
                "leftovers",
                account.leftovers().stream().map(JobResult::fieldsOf).toList());
        report.put("warnings", warnings);
        return JsonText.byLine(report);
    }

    private static Map<String, Object> fieldsOf(Measurements.Delay delay) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("p50", millis(delay.median()));
        fields.put("p95", millis(delay.percentile95()));
        fields.put("p99", millis(delay.percentile99()));
        fields.put("max", millis(delay.longest()));
        return fields;
    }

    private static Map<String, Object> fieldsOf(Marking marking) {
        Rect rect = marking.place().rect();
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("name", marking.name());
        fields.put("kind", marking.kind().name().toLowerCase(Locale.ROOT));
        fields.put("x", rect.x());
        fields.put("y", rect.y());
        fields.put("width", rect.width());
        fields.put("height", rect.height());
        fields.put("from", rounded(marking.place().span().from(), 3));
        fields.put("to", rounded(marking.place().span().to(), 3));
        fields.put("box", marking.place().toString());
        return fields;
    }

    private static BigDecimal seconds(Duration time) {
        return rounded(time.toNanos() / 1e9, 3);
    }

    private static BigDecimal millis(Duration time) {
        return rounded(time.toNanos() / 1e6, 2);
    }

    private static BigDecimal rounded(double value, int decimals) {
        return BigDecimal.valueOf(Math.round(value * Math.pow(10, decimals)), decimals);
    }
}
