package org.reweave.media.output;

import java.time.Duration;
import java.util.Optional;
import org.reweave.io.OutputPolicy;
import org.reweave.media.Excerpt;
import org.reweave.media.input.InputProperties;

/**
 * What an output must know of the run that it records.
 *
 * @param writing in place for a live source, which is also encoded for speed and little delay
 * @param segment the length of each file, if there are to be several
 * @param timeout how long a network output may go unanswered before the run fails; for ever if it is not the only one
 */
public record Recording(
        Optional<InputProperties> properties,
        OutputPolicy.Writing writing,
        Excerpt excerpt,
        Optional<Duration> segment,
        Optional<Duration> timeout) {
    /** Frames that come from no file. */
    public static final Recording PLAIN = new Recording(
            Optional.empty(), OutputPolicy.Writing.WHOLE, Excerpt.WHOLE, Optional.empty(), Optional.empty());

    boolean isLive() {
        return writing == OutputPolicy.Writing.IN_PLACE;
    }

    /** The origin, unless it is one picture. */
    Optional<InputProperties> video() {
        return properties.filter(input -> input.picture().isEmpty());
    }
}
