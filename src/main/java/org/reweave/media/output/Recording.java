package org.reweave.media.output;

import java.time.Duration;
import java.util.Optional;
import org.reweave.image.Timing;
import org.reweave.io.OutputPolicy;
import org.reweave.media.Ffmpeg;
import org.reweave.media.Track;
import org.reweave.media.input.InputProperties;
import org.reweave.media.input.Original;
import org.reweave.pipeline.Excerpt;

/**
 * What an output must know of the run that it records.
 *
 * @param writing in place for a live source, which is also encoded for speed and little delay
 * @param segment the length of each file, if there are to be several
 * @param timeout how long a network output may go unanswered before the run fails; for ever if it is not the only one
 * @param original present if the input is one local file, which can be read again
 */
public record Recording(
        Optional<InputProperties> properties,
        OutputPolicy.Writing writing,
        Excerpt excerpt,
        Optional<Duration> segment,
        Optional<Duration> timeout,
        Optional<Original> original,
        Optional<PieceRequest> piece) {
    /** Frames that come from no file. */
    public static final Recording PLAIN = new Recording(
            Optional.empty(), OutputPolicy.Writing.WHOLE, Excerpt.WHOLE, Optional.empty(), Optional.empty());

    /** The whole of a job, with nothing to read again. */
    public Recording(
            Optional<InputProperties> properties,
            OutputPolicy.Writing writing,
            Excerpt excerpt,
            Optional<Duration> segment,
            Optional<Duration> timeout) {
        this(properties, writing, excerpt, segment, timeout, Optional.empty(), Optional.empty());
    }

    boolean isLive() {
        return writing == OutputPolicy.Writing.IN_PLACE;
    }

    /** The origin, unless it is one picture. */
    Optional<InputProperties> video() {
        return properties.filter(input -> input.picture().isEmpty());
    }

    /** The microsecond of the input at which an excerpt ends, if it does. */
    long end(Timing timing) {
        return excerpt.cutsEnd()
                ? Ffmpeg.rescale(timing.start(), timing.tick(), Track.MICROSECOND) + (long) (1e6 * excerpt.to())
                : Long.MAX_VALUE;
    }
}
