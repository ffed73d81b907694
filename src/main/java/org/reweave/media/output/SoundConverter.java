package org.reweave.media.output;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_GLOBAL_HEADER;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_FLT;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_FLTP;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_S16;
import static org.bytedeco.ffmpeg.global.avutil.av_audio_fifo_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_audio_fifo_free;
import static org.bytedeco.ffmpeg.global.avutil.av_audio_fifo_read;
import static org.bytedeco.ffmpeg.global.avutil.av_audio_fifo_size;
import static org.bytedeco.ffmpeg.global.avutil.av_audio_fifo_write;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_copy;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_default;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;
import static org.bytedeco.ffmpeg.global.avutil.av_make_q;
import static org.bytedeco.ffmpeg.global.swresample.swr_alloc;
import static org.bytedeco.ffmpeg.global.swresample.swr_convert_frame;
import static org.bytedeco.ffmpeg.global.swresample.swr_free;
import static org.bytedeco.ffmpeg.global.swresample.swr_is_initialized;
import static org.bytedeco.ffmpeg.presets.avutil.AVERROR_EAGAIN;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVAudioFifo;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.swresample.SwrContext;
import org.jspecify.annotations.Nullable;
import org.reweave.fault.Warnings;
import org.reweave.media.Ffmpeg;
import org.reweave.media.Track;

/** Encodes sound anew, for a container that cannot hold it as it is. */
final class SoundConverter implements Converter {
    /** Each encoder with the sample format that it takes, in the order of preference. */
    private static final List<Map.Entry<String, Integer>> ENCODERS = List.of(
            Map.entry("aac", AV_SAMPLE_FMT_FLTP),
            Map.entry("libopus", AV_SAMPLE_FMT_FLT),
            Map.entry("ac3", AV_SAMPLE_FMT_FLTP),
            Map.entry("pcm_s16le", AV_SAMPLE_FMT_S16));

    private static final int BITS_A_CHANNEL = 96_000;
    private static final int USUAL_RATE = 48_000;
    private static final int USUAL_FRAME = 1024;

    /** A step in the input's times of more than this many seconds is a real gap, which is kept. */
    private static final double GAP = 0.04;

    private final Track input;
    private final Track track;
    private final Warnings warnings;
    private final AVCodecContext decoder;
    private final AVCodecContext encoder;
    private final SwrContext resampler = swr_alloc();
    private final AVAudioFifo samples;
    private final AVFrame decoded = av_frame_alloc();
    private final AVFrame converted = av_frame_alloc();
    private final AVPacket encoded = av_packet_alloc();
    private long nextTime = AV_NOPTS_VALUE;
    private boolean damaged;

    private SoundConverter(Track input, AVCodecContext decoder, AVCodecContext encoder, Warnings warnings) {
        this.warnings = warnings;
        this.input = input;
        this.decoder = decoder;
        this.encoder = encoder;
        track = input.encodedBy(encoder);
        samples = Ffmpeg.allocated(
                av_audio_fifo_alloc(encoder.sample_fmt(), encoder.ch_layout().nb_channels(), USUAL_FRAME));
    }

    static Optional<Converter> open(Track input, Container container, Warnings warnings) {
        Optional<AVCodecContext> decoder = input.openDecoder();
        for (int i = 0; i < ENCODERS.size() && decoder.isPresent(); i++) {
            AVCodec codec = avcodec_find_encoder_by_name(ENCODERS.get(i).getKey());
            if (Ffmpeg.isNull(codec) || !container.holds(codec.id())) {
                continue;
            }
            for (int rate : new int[] {input.parameters().sample_rate(), USUAL_RATE}) {
                AVCodecContext encoder = avcodec_alloc_context3(codec)
                        .sample_fmt(ENCODERS.get(i).getValue())
                        .sample_rate(rate);
                int channels = Math.max(1, input.parameters().ch_layout().nb_channels());
                av_channel_layout_default(encoder.ch_layout(), channels);
                encoder.time_base(av_make_q(1, rate)).bit_rate((long) BITS_A_CHANNEL * channels);
                encoder.flags(container.wantsGlobalHeader() ? AV_CODEC_FLAG_GLOBAL_HEADER : 0);
                if (Ffmpeg.opened(encoder, codec).isPresent()) {
                    return Optional.of(new SoundConverter(input, decoder.get(), encoder, warnings));
                }
            }
        }
        decoder.ifPresent(unused -> avcodec_free_context(unused));
        return Optional.empty();
    }

    @Override
    public Track track() {
        return track;
    }

    /** A damaged packet leaves a gap. */
    @Override
    public void convert(AVPacket packet, Consumer<AVPacket> out) {
        // An empty packet would end the decoder for good.
        if (packet.size() > 0) {
            decode(packet, out);
        }
    }

    /** No packet flushes the decoder. After an error, the rest of a packet may still give sound. */
    private void decode(@Nullable AVPacket packet, Consumer<AVPacket> out) {
        damaged |= avcodec_send_packet(decoder, packet) < 0;
        for (int code = avcodec_receive_frame(decoder, decoded);
                code != AVERROR_EAGAIN() && code != AVERROR_EOF;
                code = avcodec_receive_frame(decoder, decoded)) {
            if (code < 0) {
                damaged = true;
            } else {
                resample(out);
            }
        }
    }

    private void resample(Consumer<AVPacket> out) {
        follow(decoded.best_effort_timestamp());
        check(Ffmpeg.resample(resampler, decoded, this::blank));
        encodeWholeFrames(out);
    }

    private void encodeWholeFrames(Consumer<AVPacket> out) {
        check(av_audio_fifo_write(samples, converted.extended_data(), converted.nb_samples()));
        while (av_audio_fifo_size(samples) >= frameSize()) {
            encode(frameSize(), out);
        }
    }

    private void check(int code) {
        if (code < 0) {
            Ffmpeg.check(code, "convert " + input);
        }
    }

    private void follow(long inputTime) {
        long time = inputTime == AV_NOPTS_VALUE
                ? 0
                : Ffmpeg.rescale(inputTime, input.tick(), track.tick()) - av_audio_fifo_size(samples);
        nextTime = nextTime == AV_NOPTS_VALUE || time - nextTime > GAP * encoder.sample_rate() ? time : nextTime;
    }

    private int frameSize() {
        return encoder.frame_size() > 0 ? encoder.frame_size() : USUAL_FRAME;
    }

    private AVFrame blank() {
        av_frame_unref(converted);
        check(av_channel_layout_copy(converted.ch_layout(), encoder.ch_layout()));
        return converted.format(encoder.sample_fmt()).sample_rate(encoder.sample_rate());
    }

    private void encode(int count, Consumer<AVPacket> out) {
        check(av_frame_get_buffer(blank().nb_samples(count).pts(nextTime), 0));
        check(av_audio_fifo_read(samples, converted.extended_data(), count));
        nextTime += count;
        Ffmpeg.encode(encoder, converted, encoded, out);
    }

    @Override
    public void flush(Consumer<AVPacket> out) {
        decode(null, out);
        if (swr_is_initialized(resampler) != 0) {
            check(swr_convert_frame(resampler, blank(), null));
            encodeWholeFrames(out);
        }
        if (damaged) {
            warnings.warn(input + " is damaged, and has gaps where it could not be decoded");
        }
        if (av_audio_fifo_size(samples) > 0) {
            encode(av_audio_fifo_size(samples), out);
        }
        Ffmpeg.encode(encoder, null, encoded, out);
    }

    @Override
    public void close() {
        avcodec_free_context(decoder);
        avcodec_free_context(encoder);
        swr_free(resampler);
        av_audio_fifo_free(samples);
        av_frame_free(decoded);
        av_frame_free(converted);
        av_packet_free(encoded);
        track.close();
    }
}
