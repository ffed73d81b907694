package org.reweave.media.input;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_flush_buffers;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_S16;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_default;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;
import static org.bytedeco.ffmpeg.global.swresample.swr_alloc;
import static org.bytedeco.ffmpeg.global.swresample.swr_close;
import static org.bytedeco.ffmpeg.global.swresample.swr_free;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.swresample.SwrContext;
import org.bytedeco.javacpp.ShortPointer;
import org.reweave.io.Location;
import org.reweave.media.Ffmpeg;
import org.reweave.media.Track;

/** Decodes a file's first sound track from any time on, as stereo at one rate. For one thread. */
public final class SoundReader implements AutoCloseable {
    public static final int RATE = 48_000;
    public static final int CHANNELS = 2;

    /** A seek aims this many seconds early: sound may lie before its picture, and a decoder needs a run-up. */
    private static final double SEEK_MARGIN = 1;

    /** A step in the sound's times of more samples than this is a real gap or overlap, and not rounding. */
    private static final int GAP = RATE / 25;

    private final Demuxer demuxer;
    private final AVStream stream;
    private final AVCodecContext decoder;
    private final SwrContext resampler = swr_alloc();
    private final AVPacket packet = av_packet_alloc();
    private final AVFrame decoded = av_frame_alloc();
    private final AVFrame converted = av_frame_alloc();

    /** In samples from the start: the next that is handed out, and the first of those that are held. */
    private long next;

    private long heldStart;
    private short[] held = {};

    private SoundReader(Demuxer demuxer, AVStream stream, AVCodecContext decoder) {
        this.demuxer = demuxer;
        this.stream = stream;
        this.decoder = decoder;
    }

    /** Nothing if the file has no sound that can be decoded. */
    public static Optional<SoundReader> open(Path file) {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        Ffmpeg.load();
        ReadOptions reading = ReadOptions.plain(repeated -> {});
        Demuxer demuxer = Demuxer.ofFile(InputAddress.of(new Location.File(file), reading), reading);
        for (AVStream stream : demuxer.streams()) {
            try (Track track = Track.of(stream)) {
                Optional<AVCodecContext> decoder =
                        track.type() == AVMEDIA_TYPE_AUDIO ? track.openDecoder() : Optional.empty();
                if (decoder.isPresent()) {
                    return Optional.of(new SoundReader(demuxer, stream, decoder.get()));
                }
            }
        }
        demuxer.close();
        return Optional.empty();
    }

    public void seek(double seconds) {
        demuxer.seek(Math.max(0, seconds - SEEK_MARGIN));
        avcodec_flush_buffers(decoder);
        swr_close(resampler);
        next = Math.round(seconds * RATE);
        heldStart = Long.MIN_VALUE / 2;
        held = new short[0];
    }

    /** Fills the array with the next samples of both channels in turn, and with silence where there are none. */
    public void read(short[] samples) {
        Arrays.fill(samples, (short) 0);
        long start = next;
        next += samples.length / CHANNELS;
        do {
            long from = Math.max(start, heldStart);
            long to = Math.min(next, heldEnd());
            if (from < to) {
                System.arraycopy(
                        held,
                        (int) (from - heldStart) * CHANNELS,
                        samples,
                        (int) (from - start) * CHANNELS,
                        (int) (to - from) * CHANNELS);
            }
        } while (heldEnd() < next && decode());
    }

    private long heldEnd() {
        return heldStart + held.length / CHANNELS;
    }

    /** What is damaged leaves a gap. */
    private boolean decode() {
        while (avcodec_receive_frame(decoder, decoded) < 0) {
            if (!demuxer.packets().readOf(stream, packet)) {
                return false;
            }
            avcodec_send_packet(decoder, packet);
            av_packet_unref(packet);
        }
        long origin = demuxer.hasBroadcastClock() ? 0 : demuxer.start(stream);
        long time = decoded.best_effort_timestamp();
        long own = Math.round((time - origin) * av_q2d(stream.time_base()) * RATE);
        heldStart = time == AV_NOPTS_VALUE || Math.abs(own - heldEnd()) < GAP ? heldEnd() : own;
        held = new short[Ffmpeg.resample(resampler, decoded, this::blank) < 0 ? 0 : converted.nb_samples() * CHANNELS];
        if (held.length > 0) {
            new ShortPointer(converted.data(0)).get(held);
        }
        return true;
    }

    private AVFrame blank() {
        av_frame_unref(converted);
        av_channel_layout_default(converted.ch_layout(), CHANNELS);
        return converted.format(AV_SAMPLE_FMT_S16).sample_rate(RATE);
    }

    @Override
    public void close() {
        avcodec_free_context(decoder);
        swr_free(resampler);
        av_packet_free(packet);
        av_frame_free(decoded);
        av_frame_free(converted);
        demuxer.close();
    }
}
