package org.reweave.media.output;

import org.reweave.image.Frame;
import org.reweave.media.Track;

/** Makes the packets of an output's video. It is owned by one thread. */
interface VideoCoder extends AutoCloseable {
    /** It is the coder's own, and closed with it. */
    Track track();

    /** The time is in the frame's ticks. An untouched frame is the input's, sample for sample. */
    void code(Frame frame, long time, boolean untouched, VideoDestination out);

    /** Gives out all that is held back. */
    void flush(VideoDestination out);

    default boolean needsEveryFrame() {
        return true;
    }

    @Override
    void close();
}
