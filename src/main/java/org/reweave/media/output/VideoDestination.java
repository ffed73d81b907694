package org.reweave.media.output;

import java.nio.file.Path;
import java.util.List;
import org.bytedeco.ffmpeg.avcodec.AVPacket;

/**
 * Where a {@link VideoCoder}'s packets go. They have the input's times, as do the microseconds here. For one thread.
 */
interface VideoDestination extends AutoCloseable {
    /** Makes a time the output's 0, and leaves out the sound before it. It comes before any packet. */
    void startAt(long time);

    /** Whether a frame must be a key frame. It is asked in order, for each frame at which the video could be cut. */
    boolean wantsKeyFrameAt(long time);

    /** It may change the packet. */
    void write(AVPacket picture);

    /** Ends the other tracks by a time. */
    void finish(long end);

    void commit();

    List<Path> commitAsPart();

    /** Tidies what can be tidied while the writing thread is stuck. */
    void abandon();

    @Override
    void close();
}
