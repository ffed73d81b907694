package org.reweave.media.output;

import java.util.Map;
import org.reweave.image.VideoFormat;

/** How one encoder is asked for a speed and a quality, in its own options and on its own scale. */
interface Tuning {
    /** Whether an encoder may take its time. */
    enum Pace {
        FILE,
        LIVE
    }

    boolean offers(Encoding.Quality quality);

    /** All but the rate control. These also see to it that a file can start with any forced key frame. */
    Map<String, String> general(Pace pace);

    /** What replaces some of the others in a file. It holds a rate control only for the default quality. */
    default Map<String, String> forEffort(Encoding.Effort effort, boolean defaultQuality) {
        return Map.of();
    }

    /** For a quality that it {@link #offers}. */
    Map<String, String> rateControl(Encoding.Quality quality, VideoFormat format);
}
