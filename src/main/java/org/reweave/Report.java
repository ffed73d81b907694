package org.reweave;

import java.time.Duration;
import java.util.List;
import org.reweave.job.JobResult;
import org.reweave.mask.Marking;

/** What a finished job did, and what it cost. */
public final class Report {
    private final JobResult result;

    Report(JobResult result) {
        this.result = result;
    }

    /** The frames that were written. */
    public long frames() {
        return result.measured().frames();
    }

    /** The frames of a live source that were skipped to keep up. */
    public long drops() {
        return result.measured().drops();
    }

    /** The time from opening the input to closing the outputs. */
    public Duration elapsed() {
        return result.elapsed();
    }

    /** Frames over elapsed time. */
    public double framesPerSecond() {
        return result.framesPerSecond();
    }

    /** Where the kernels ran, in words. */
    public String device() {
        return result.device();
    }

    /** What was removed, where and when. For a {@link Search}, what would be. */
    public List<Region> removed() {
        return regions(result.account().removed());
    }

    /** Text that was found and left, since it may belong to the scene. */
    public List<Region> doubtful() {
        return regions(result.account().doubtful());
    }

    /** Text that can still be seen in the result, where overlays were sought. It may belong to the scene. */
    public List<Region> leftovers() {
        return regions(result.account().leftovers());
    }

    private static List<Region> regions(List<Marking> markings) {
        return markings.stream().map(Region::new).toList();
    }

    /** All that the {@link Listener} was warned of. */
    public List<String> warnings() {
        return result.warnings();
    }

    /** The whole report, with the time of each stage and the delay's percentiles, as {@code --stats} writes it. */
    public String toJson() {
        return result.toJson();
    }
}
