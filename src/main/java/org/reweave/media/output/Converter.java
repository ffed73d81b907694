package org.reweave.media.output;

import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;

import java.util.Optional;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.jspecify.annotations.Nullable;
import org.reweave.media.Ffmpeg;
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

    /** A decoder for a track, if there is one. */
    static Optional<AVCodecContext> decoderFor(Track track) {
        AVCodec codec = avcodec_find_decoder(track.codec());
        AVCodecContext decoder = Ffmpeg.allocated(avcodec_alloc_context3(codec));
        Ffmpeg.check(avcodec_parameters_to_context(decoder, track.parameters()), "describe " + track);
        return opened(decoder.pkt_timebase(Ffmpeg.toNative(track.tick())), codec);
    }

    /** Frees a context that does not open. */
    static Optional<AVCodecContext> opened(AVCodecContext context, @Nullable AVCodec codec) {
        if (Ffmpeg.isNull(codec) || avcodec_open2(context, codec, (AVDictionary) null) < 0) {
            avcodec_free_context(context);
            return Optional.empty();
        }
        return Optional.of(context);
    }
}
