package org.reweave.media;

import static org.bytedeco.ffmpeg.avutil.AVFrame.AV_FRAME_FLAG_CORRUPT;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EAGAIN;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;

import java.util.OptionalLong;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Cancellation;

/** Turns a file's video packets into pictures, and hands its other packets on. */
final class Decoder implements AutoCloseable {
    /** The most that FFmpeg's decoders gain from; each thread holds frames of its own. */
    private static final int MAX_THREADS = 8;

    private final Demuxer demuxer;
    private final Consumer<AVPacket> otherPackets;
    private final AVCodecContext context;
    private final AVPacket packet = av_packet_alloc();
    private final AVFrame picture = av_frame_alloc();
    private long pictures;
    private OptionalLong firstDamage = OptionalLong.empty();
    private boolean draining;

    Decoder(Demuxer demuxer, int threads, Consumer<AVPacket> otherPackets) {
        this.demuxer = demuxer;
        this.otherPackets = otherPackets;
        AVCodecParameters parameters = demuxer.video().codecpar();
        AVCodec codec = avcodec_find_decoder(parameters.codec_id());
        context = avcodec_alloc_context3(codec);
        avcodec_parameters_to_context(context, parameters);
        context.pkt_timebase(demuxer.video().time_base()).thread_count(Math.min(threads, MAX_THREADS));
        if (Ffmpeg.isNull(codec) || avcodec_open2(context, codec, (AVDictionary) null) < 0) {
            close();
            throw new BadInputException("cannot decode the "
                    + avcodec_get_name(parameters.codec_id()).getString() + " video in " + demuxer.path());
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

    private void feed() {
        if (!demuxer.read(packet)) {
            draining = true;
            avcodec_send_packet(context, null);
            return;
        }
        try {
            if (packet.stream_index() != demuxer.video().index()) {
                otherPackets.accept(packet);
            } else if (packet.size() > 0 && avcodec_send_packet(context, packet) < 0) {
                noteDamage();
            }
        } finally {
            av_packet_unref(packet);
        }
    }

    /** A broadcast that was joined between key frames starts with packets that no one can decode; that is no damage. */
    private void noteDamage() {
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
