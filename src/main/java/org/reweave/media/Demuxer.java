package org.reweave.media;

import static org.bytedeco.ffmpeg.global.avformat.AVFMT_TS_DISCONT;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_ATTACHED_PIC;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_frame_rate;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_find_stream_info;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_INVALIDDATA;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.AV_TIME_BASE;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;
import static org.bytedeco.ffmpeg.global.avutil.av_get_time_base_q;
import static org.bytedeco.ffmpeg.global.avutil.av_rescale_q;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.PointerPointer;
import org.reweave.fault.BadInputException;
import org.reweave.image.Rational;
import org.reweave.image.Timing;

/** An open input file: its streams, and their packets in file order. */
final class Demuxer implements AutoCloseable {
    private final Path path;
    private final AVFormatContext context = new AVFormatContext(null);
    private final AVStream video;
    private String damage = "";

    Demuxer(Path path) {
        this.path = path;
        // Without this, FFmpeg would take a % or * in a picture's name for a pattern.
        AVDictionary options = Ffmpeg.dictionary(Map.of("pattern_type", "none"));
        try (BytePointer url = Ffmpeg.url(path)) {
            int code = avformat_open_input(context, url, null, options);
            if (code < 0) {
                throw new BadInputException("cannot read " + path + ": "
                        + (code == AVERROR_INVALIDDATA
                                ? "it is not a video or picture, or it is damaged"
                                : Ffmpeg.describe(code)));
            }
        } finally {
            av_dict_free(options);
        }
        // Whatever stops this from finding a stream's details also stops the decoder, which reports it better.
        // For a picture it would only decode it a second time.
        if (!isPicture()) {
            avformat_find_stream_info(context, (PointerPointer<?>) null);
        }
        Ffmpeg.takeComplaint();
        Optional<AVStream> found = streams().stream()
                .filter(stream -> stream.codecpar().codec_type() == AVMEDIA_TYPE_VIDEO)
                .filter(stream -> (stream.disposition() & AV_DISPOSITION_ATTACHED_PIC) == 0)
                .findFirst();
        if (found.isEmpty()) {
            close();
            throw new BadInputException(path + " holds no video or picture");
        }
        video = found.get();
    }

    boolean isPicture() {
        String container = context.iformat().name().getString();
        return container.equals("image2") || container.endsWith("_pipe");
    }

    Path path() {
        return path;
    }

    AVFormatContext context() {
        return context;
    }

    AVStream video() {
        return video;
    }

    List<AVStream> streams() {
        return IntStream.range(0, context.nb_streams())
                .mapToObj(context::streams)
                .toList();
    }

    /** The video's clock, as {@link #read} gives it. */
    Timing timing() {
        Rational rate =
                Ffmpeg.fromNative(av_guess_frame_rate(context, video, null)).orElse(Timing.PICTURES.rate());
        Rational tick = Ffmpeg.fromNative(video.time_base()).orElse(rate.inverse());
        return new Timing(tick, rate, hasBroadcastClock() ? 0 : start(video));
    }

    OptionalLong expectedFrames() {
        if (video.nb_frames() > 0) {
            return OptionalLong.of(video.nb_frames());
        }
        double seconds = (double) context.duration() / AV_TIME_BASE;
        return seconds > 0
                ? OptionalLong.of(Math.round(seconds * timing().rate().value()))
                : OptionalLong.empty();
    }

    /** Reads the next packet of any stream, or returns false at the end of what can be read. */
    boolean read(AVPacket packet) {
        Ffmpeg.takeComplaint();
        int code = av_read_frame(context, packet);
        if (code < 0) {
            String complaint = Ffmpeg.takeComplaint();
            damage = code == AVERROR_EOF ? complaint : Ffmpeg.describe(code);
            return false;
        }
        if (hasBroadcastClock()) {
            long start = start(context.streams(packet.stream_index()));
            packet.pts(packet.pts() == AV_NOPTS_VALUE ? AV_NOPTS_VALUE : packet.pts() - start);
            packet.dts(packet.dts() == AV_NOPTS_VALUE ? AV_NOPTS_VALUE : packet.dts() - start);
        }
        return true;
    }

    /** Why reading stopped before the true end, or an empty string. */
    String damage() {
        return damage;
    }

    /** A transport stream's clock starts anywhere, and other containers would show that as hours of nothing. */
    private boolean hasBroadcastClock() {
        return (context.iformat().flags() & AVFMT_TS_DISCONT) != 0;
    }

    private long start(AVStream stream) {
        long start = context.start_time();
        return start == AV_NOPTS_VALUE ? 0 : av_rescale_q(start, av_get_time_base_q(), stream.time_base());
    }

    @Override
    public void close() {
        avformat_close_input(context);
    }
}
