package org.reweave.job;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.reweave.fault.BadInputException;
import org.reweave.image.FrameClock;
import org.reweave.image.TimeMark;
import org.reweave.image.Timing;
import org.reweave.media.output.Encoding;

/**
 * How a job was told to record, besides its outputs.
 *
 * @param effort if it was asked for, as with {@code scope}; the encoding's own two are not used
 * @param segment the length of each file, if there are to be several
 * @param compare whether input and result stand side by side
 * @param receivers outputs in the caller's memory
 */
public record RecordingSpec(
        Encoding encoding,
        Optional<Encoding.Effort> effort,
        Optional<Encoding.Scope> scope,
        SplitSpec split,
        Optional<TimeMark> segment,
        boolean compare,
        Optional<Path> masksOut,
        List<Consumer<PackedFrame>> receivers) {
    private static final double SHORTEST_SEGMENT_SECONDS = 0.1;
    private static final String TOO_SHORT = "a segment must be at least " + SHORTEST_SEGMENT_SECONDS + " s long";

    /** Refuses what is too short for any video. */
    public static TimeMark checkSegment(TimeMark length) {
        if (length instanceof TimeMark.Seconds seconds && seconds.value() < SHORTEST_SEGMENT_SECONDS) {
            throw new IllegalArgumentException(TOO_SHORT);
        }
        return length;
    }

    /**
     * With the effort and the scope that go with it. Settings that the user chose give the same picture under any
     * preset.
     * @param copyable whether there may be frames in which nothing is removed
     */
    Encoding encodingUnder(FillSettings preset, boolean copyable) {
        boolean tuned = !encoding.options().isEmpty() || !(encoding.quality() instanceof Encoding.Quality.Transparent);
        return encoding.with(
                effort.orElse(tuned ? Encoding.Effort.HIGH : preset.effort()),
                scope.orElse(
                        copyable && encoding.isDefault() ? Encoding.Scope.CHANGED_WHERE_SAFE : Encoding.Scope.ALL));
    }

    Optional<Duration> segmentAt(Timing timing) {
        Optional<Double> seconds = segment.map(length -> length.secondsOn(FrameClock.steady(timing)));
        if (seconds.filter(length -> length < SHORTEST_SEGMENT_SECONDS).isPresent()) {
            throw new BadInputException(TOO_SHORT);
        }
        return seconds.map(length -> Duration.ofNanos(Math.round(length * 1e9)));
    }
}
