package org.reweave.pipeline;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/**
 * What a run cost.
 *
 * @param busy the time that each component spent working, not waiting, in the pipeline's order
 * @param delay the time from a frame's decoding to its leaving the last stage
 * @param partial present if the event loop ended the run before the end of a file
 */
public record Measurements(
        long frames,
        long drops,
        Map<String, Duration> busy,
        Delay delay,
        Map<String, Number> sourceCounts,
        Optional<PartialResult> partial) {
    /** Percentiles over all frames. */
    public record Delay(Duration median, Duration percentile95, Duration percentile99, Duration longest) {}
}
