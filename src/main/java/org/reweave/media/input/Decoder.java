package org.reweave.media.input;

import static org.bytedeco.ffmpeg.avutil.AVFrame.AV_FRAME_FLAG_CORRUPT;
import static org.bytedeco.ffmpeg.global.avcodec.AVDISCARD_DEFAULT;
import static org.bytedeco.ffmpeg.global.avcodec.AVDISCARD_NONREF;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_H264;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MPEG2VIDEO;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_flush_buffers;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EAGAIN;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.reweave.concurrent.Cancellation;
import org.reweave.fault.BadInputException;
import org.reweave.image.Limits;
import org.reweave.image.Rect;
import org.reweave.io.Location;
import org.reweave.media.Ffmpeg;
import org.reweave.media.FfmpegLog;
import org.reweave.media.Track;

/** Turns a file's video packets into pictures, and hands its other packets on. */
final class Decoder implements AutoCloseable {
    /** The most that FFmpeg's decoders gain from; each thread holds frames of its own. */
    private static final int MAX_THREADS = 8;

    private static final Pattern SIZE = Pattern.compile(FfmpegLog.OVERSIZE + "(\\d{1,9})x(\\d{1,9})");

    private final Location location;
    private final int track;
    private final Packets packets;
    private final Consumer<AVPacket> otherPackets;
    private final AVCodecContext context;
    private final AVPacket packet = av_packet_alloc();
    private final AVFrame picture = av_frame_alloc();
    private long pictures;
    private OptionalLong firstDamage = OptionalLong.empty();
    private Optional<Rect> oversize = Optional.empty();
    private boolean draining;

    /** How work is shared. A thread for each frame is faster, but holds frames back. */
    record Threads(int count, int kind) {
        static Threads forFile(int count) {
            return new Threads(count, AVCodecContext.FF_THREAD_FRAME | AVCodecContext.FF_THREAD_SLICE);
        }

        static Threads forLive(int count) {
            return new Threads(count, AVCodecContext.FF_THREAD_SLICE);
        }
    }

    Decoder(
            Location location,
            Track video,
            Packets packets,
            Threads threads,
            InputOptions options,
            Consumer<AVPacket> otherPackets) {
        this.location = location;
        this.packets = packets;
        this.otherPackets = otherPackets;
        track = video.index();
        String name = avcodec_get_name(video.codec()).getString();
        // FFmpeg's own VP8 and VP9 decoders leave out the alpha.
        AVCodec codec = video.tags().get("alpha_mode").filter("1"::equals).isPresent() && name.matches("vp[89]")
                ? avcodec_find_decoder_by_name(name.equals("vp9") ? "libvpx-vp9" : "libvpx")
                : avcodec_find_decoder(video.codec());
        context = Ffmpeg.allocated(avcodec_alloc_context3(codec));
        Ffmpeg.check(avcodec_parameters_to_context(context, video.parameters()), "describe the video");
        context.pkt_timebase(Ffmpeg.toNative(video.tick()))
                .thread_count(Math.min(threads.count, MAX_THREADS))
                .thread_type(threads.kind);
        // With room for the padding of rows.
        context.max_pixels(Limits.MOST_PICTURE_PIXELS * 21 / 20);
        AVDictionary settings = Ffmpeg.dictionary(options.forDecoder());
        try (FfmpegLog.Transcript log = new FfmpegLog.Transcript()) {
            if (Ffmpeg.isNull(codec) || avcodec_open2(context, codec, settings) < 0) {
                close();
                options.blameFrom(log.text());
                throw new BadInputException("cannot decode the " + name + " video in " + location);
            }
        } finally {
            av_dict_free(settings);
        }
    }

    /** Decodes the first picture, or says why there is none. */
    void decodeFirst(boolean still) {
        if (advance()) {
            Limits.check(location.toString(), picture.width(), picture.height(), still);
            return;
        }
        oversize.ifPresent(size -> Limits.check(location.toString(), size.width(), size.height(), still));
        throw new BadInputException(location + " holds no picture that can be decoded");
    }

    /** Decodes no more, but hands on the other packets until the video's are past a time. */
    void passOnUntil(long time) {
        for (boolean before = true; before && packets.read(packet); av_packet_unref(packet)) {
            if (packet.stream_index() == track) {
                before = packet.dts() < time;
            } else {
                otherPackets.accept(packet);
            }
        }
    }

    /** Decodes the next picture into {@link #picture}, skipping what is damaged; false at the end. */
    boolean advance() {
        while (true) {
            int code = avcodec_receive_frame(context, picture);
            if (code >= 0) {
                pictures++;
                if (picture.decode_error_flags() != 0 || (picture.flags() & AV_FRAME_FLAG_CORRUPT) != 0) {
                    noteDamage();
                }
                return true;
            }
            if (code == AVERROR_EOF || (draining && code == AVERROR_EAGAIN())) {
                return false;
            }
            if (code == AVERROR_EAGAIN()) {
                feed();
            } else {
                noteDamage();
            }
            Cancellation.check();
        }
    }

    /** Forgets all packets and pictures, as a seek needs. */
    void flush() {
        avcodec_flush_buffers(context);
        draining = false;
    }

    /** Whether the next packet need not be decoded, unless other pictures are predicted from it. */
    void skipIfUnreferenced(boolean skip) {
        // In HEVC, a picture that is marked so may still serve those of a higher temporal layer.
        if (context.codec_id() == AV_CODEC_ID_H264 || context.codec_id() == AV_CODEC_ID_MPEG2VIDEO) {
            context.skip_frame(skip ? AVDISCARD_NONREF : AVDISCARD_DEFAULT);
        }
    }

    private void feed() {
        if (!packets.read(packet)) {
            draining = true;
            // With threads, this is when the failure of an earlier packet may be told.
            if (avcodec_send_packet(context, null) < 0) {
                noteDamage();
            }
            return;
        }
        try {
            if (packet.stream_index() != track) {
                otherPackets.accept(packet);
            } else if (packet.size() > 0 && avcodec_send_packet(context, packet) < 0) {
                noteDamage();
            }
        } finally {
            av_packet_unref(packet);
        }
    }

    /** A broadcast that was joined between key frames starts with packets that no one can decode; that is no damage. */
    void noteDamage() {
        Matcher size = SIZE.matcher(Ffmpeg.takeComplaint());
        if (size.find()) {
            oversize = Optional.of(Rect.ofSize(Integer.parseInt(size.group(1)), Integer.parseInt(size.group(2))));
        }
        if (pictures > 0 && firstDamage.isEmpty()) {
            firstDamage = OptionalLong.of(pictures);
        }
    }

    AVFrame picture() {
        return picture;
    }

    /** Roughly the first picture with errors. Threaded decoders flag later sound ones too, so a count would mislead. */
    OptionalLong firstDamage() {
        return firstDamage;
    }

    @Override
    public void close() {
        avcodec_free_context(context);
        av_packet_free(packet);
        av_frame_free(picture);
    }
}
