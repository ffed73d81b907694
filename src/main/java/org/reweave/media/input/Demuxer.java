package org.reweave.media.input;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_CORRUPT;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_DURATION_FROM_STREAM;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_TS_DISCONT;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FLAG_BACKWARD;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_ATTACHED_PIC;
import static org.bytedeco.ffmpeg.global.avformat.av_find_input_format;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_frame_rate;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_seek_frame;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_find_stream_info;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EXIT;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_INVALIDDATA;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_STREAM_NOT_FOUND;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.AV_TIME_BASE;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;
import static org.bytedeco.ffmpeg.global.avutil.av_get_time_base_q;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;
import static org.bytedeco.ffmpeg.global.avutil.av_rescale_q;

import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.PointerPointer;
import org.reweave.image.Limits;
import org.reweave.image.Rational;
import org.reweave.image.Timing;
import org.reweave.media.Ffmpeg;
import org.reweave.media.Patience;
import org.reweave.pipeline.Place;

/** An open input: its streams, and their packets in order. */
final class Demuxer implements Packets, AutoCloseable {
    static final String STALLED = "it stalled";

    /** A file whose packets end this many seconds before its header says was cut off. */
    private static final double MISSING_SECONDS = 1;

    private final Place place;
    private final AVFormatContext context = avformat_alloc_context();
    private final AVStream video;
    private String damage = "";
    private boolean stumbled;
    private double lastSeconds = Double.NEGATIVE_INFINITY;

    /** An input that cannot be opened, with FFmpeg's code for why. */
    static final class Refusal extends Exception {
        private static final long serialVersionUID = 1;
        final int code;

        Refusal(String reason, int code) {
            super(reason);
            this.code = code;
        }
    }

    Demuxer(Opening opening) throws Refusal {
        place = opening.place();
        open(opening);
        try {
            checkSizes();
            // Whatever stops this from finding a stream's details also stops the decoder, which reports it better.
            // For a picture it would only decode it a second time.
            if (!isPicture()) {
                avformat_find_stream_info(context, (PointerPointer<?>) null);
                checkSizes();
            }
            Ffmpeg.takeComplaint();
            video = videoStreams()
                    .findFirst()
                    .orElseThrow(() -> new Refusal("it holds no video or picture", AVERROR_STREAM_NOT_FOUND));
        } catch (RuntimeException | Refusal e) {
            close();
            throw e;
        }
    }

    private void open(Opening opening) throws Refusal {
        if (place instanceof Place.Url) {
            Patience.watch(context);
        }
        AVDictionary options = Ffmpeg.dictionary(opening.options());
        try (BytePointer url = Ffmpeg.text(opening.url())) {
            int code = avformat_open_input(
                    context,
                    url,
                    opening.format().map(name -> av_find_input_format(name)).orElse(null),
                    options);
            if (code < 0) {
                throw new Refusal(
                        code == AVERROR_INVALIDDATA
                                ? "it is not a video or picture, or it is damaged"
                                : Ffmpeg.describe(code),
                        code);
            }
        } finally {
            av_dict_free(options);
        }
    }

    private Stream<AVStream> videoStreams() {
        return streams().stream()
                .filter(stream -> stream.codecpar().codec_type() == AVMEDIA_TYPE_VIDEO)
                .filter(stream -> (stream.disposition() & AV_DISPOSITION_ATTACHED_PIC) == 0);
    }

    private void checkSizes() {
        videoStreams()
                .map(AVStream::codecpar)
                .filter(size -> size.width() > 0 && size.height() > 0)
                .findFirst()
                .ifPresent(size -> Limits.check(place.toString(), size.width(), size.height(), isPicture()));
    }

    private String container() {
        return context.iformat().name().getString();
    }

    boolean isPicture() {
        return container().equals("image2") || container().endsWith("_pipe");
    }

    /** Whether it comes in pieces of several seconds, and says when there are no more. */
    boolean isPlaylist() {
        return container().equals("hls") || container().equals("dash");
    }

    boolean hasLength() {
        return context.duration() > 0;
    }

    Place place() {
        return place;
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

    /** Goes to a key frame that is meant to lie before a time. An input that cannot do so stays where it is. */
    void seek(double seconds) {
        av_seek_frame(
                context,
                video.index(),
                start(video) + (long) (seconds / timing().tick().value()),
                AVSEEK_FLAG_BACKWARD);
    }

    @Override
    public boolean read(AVPacket packet) {
        Ffmpeg.takeComplaint();
        int code = av_read_frame(context, packet);
        if (code == AVERROR_EXIT) {
            // Patience ran out, perhaps in an earlier call that still had a packet to give.
            damage = STALLED;
            return false;
        }
        if (code < 0) {
            String complaint = place.hideSecretsIn(Ffmpeg.takeComplaint());
            damage = code != AVERROR_EOF ? Ffmpeg.describe(code) : complaint.isEmpty() ? shortfall() : complaint;
            return false;
        }
        // A demuxer that meets damage complains, skips to where it can go on, and reports success.
        String complaint = Ffmpeg.takeComplaint();
        stumbled = !complaint.isEmpty() || (packet.flags() & AV_PKT_FLAG_CORRUPT) != 0;
        AVStream stream = context.streams(packet.stream_index());
        long start = start(stream);
        if (packet.pts() != AV_NOPTS_VALUE || packet.dts() != AV_NOPTS_VALUE) {
            lastSeconds = Math.max(
                    lastSeconds,
                    (Math.max(packet.pts(), packet.dts()) + packet.duration()) * av_q2d(stream.time_base()));
        }
        if (hasBroadcastClock()) {
            Ffmpeg.shift(packet, -start);
        }
        return true;
    }

    private String shortfall() {
        double promised = (double) context.duration() / AV_TIME_BASE;
        boolean stated = context.duration_estimation_method() == AVFMT_DURATION_FROM_STREAM && !hasBroadcastClock();
        return stated && lastSeconds > 0 && lastSeconds < promised - MISSING_SECONDS
                ? String.format(Locale.ROOT, "it holds %.1f s of the %.1f s that it promises", lastSeconds, promised)
                : "";
    }

    /** Whether the last packet was damaged, or came after damage. */
    boolean stumbled() {
        return stumbled;
    }

    /** Why reading stopped before the true end, or an empty string. */
    String damage() {
        return damage;
    }

    /** A transport stream's clock starts anywhere, and other containers would show that as hours of nothing. */
    boolean hasBroadcastClock() {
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
