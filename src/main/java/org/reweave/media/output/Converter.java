package org.reweave.media.output;

import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.reweave.media.Track;

/** Makes an output's track from an input's. It is owned by one thread. */
interface Converter extends AutoCloseable {
    Track track();

    /** May change the packet. What it gives out is valid during the call. */
    void convert(AVPacket packet, Consumer<AVPacket> out);

    default void flush(Consumer<AVPacket> out) {}

    @Override
    void close();

    /** Leaves packets as they are. */
    record Copy(Track track) implements Converter {
        @Override
        public void convert(AVPacket packet, Consumer<AVPacket> out) {
            out.accept(packet);
        }

        @Override
        public void close() {
            track.close();
        }
    }
}
