package org.reweave.media.output;

import java.nio.file.Path;
import java.util.List;
import org.bytedeco.ffmpeg.avcodec.AVPacket;

/** Where an output's packets go. A packet's stream is its track's place in the header. For one thread. */
interface Destination extends AutoCloseable {
    /** Leaves the packet as it was. */
    void write(AVPacket packet);

    /** Whether the frame at a time, in microseconds, must be a key frame. It is asked once for each, in order. */
    default boolean wantsKeyFrameAt(long time) {
        return false;
    }

    void finish();

    default void commit() {}

    default List<Path> commitAsPart() {
        return List.of();
    }

    /** Tidies what can be tidied while the writing thread is stuck. */
    default void abandon() {}

    @Override
    void close();
}
