package org.reweave.job;

import java.nio.file.Path;
import java.util.Optional;
import org.reweave.media.input.FrameLookup;
import org.reweave.media.input.Input;
import org.reweave.media.input.ReadOptions;
import org.reweave.media.piece.Part;
import org.reweave.pipeline.Excerpt;

/**
 * A job's frames, as all of its pieces see them. Times are in seconds.
 *
 * @param first when the first frame starts, as {@code last} is when the last does
 * @param keyFrames present for a video file
 */
record JobTimeline(double first, double last, double rate, Optional<FrameLookup> keyFrames) {
    /** Of an input that has not been read from. */
    static JobTimeline of(Input input, Optional<Path> videoFile, ReadOptions reading) {
        double first = input.firstSeconds();
        double rate = input.format().timing().rate().value();
        Optional<FrameLookup> keyFrames = videoFile.map(file -> new FrameLookup(file, reading));
        Excerpt excerpt = reading.trim().on(input.clock());
        double last = keyFrames
                .map(lookup -> lookup.lastFrame(excerpt))
                .orElseGet(() -> Math.min(input.files().size() - 1, Math.ceil(excerpt.to() * rate - 1e-3) - 1) / rate);
        return new JobTimeline(first, Math.max(first, last), rate, keyFrames);
    }

    Excerpt spanOf(Part part) {
        return new Excerpt(startOf(part.number(), part.count()), startOf(part.number() + 1, part.count()));
    }

    /** The first key frame in the first half of a part's equal share, or else the share's start. */
    private double startOf(int number, int count) {
        if (number == 1 || number > count) {
            return number == 1 ? first : Double.POSITIVE_INFINITY;
        }
        double from = shareStart(number - 1, count);
        double latest = Math.min(last, (from + shareStart(number, count)) / 2);
        return keyFrames.stream()
                .flatMapToDouble(keys -> keys.firstIn(new Excerpt(from, latest)).stream())
                .findAny()
                .orElse(from);
    }

    /** It lies between two frames, so that no rounding of times decides which part has one. */
    private double shareStart(int before, int count) {
        return first + (Math.max(1, Math.floorDiv(numberAt(Double.POSITIVE_INFINITY) * before, count)) - 0.5) / rate;
    }

    /** As one run would count it, if the rate is steady. */
    long numberAt(double seconds) {
        return Math.round((Math.min(seconds, last + 1 / rate) - first) * rate);
    }
}
