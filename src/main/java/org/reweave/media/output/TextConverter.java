package org.reweave.media.output;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MOV_TEXT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_SUBRIP;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_WEBVTT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_PROP_TEXT_SUB;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.av_new_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_decode_subtitle2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_descriptor_get;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_encode_subtitle;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avsubtitle_free;
import static org.bytedeco.ffmpeg.global.avutil.av_strdup;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecDescriptor;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avcodec.AVSubtitle;
import org.reweave.fault.Warnings;
import org.reweave.media.Ffmpeg;
import org.reweave.media.Track;

/** Puts text subtitles into the kind that a container holds. */
final class TextConverter implements Converter {
    private static final List<Integer> CODECS = List.of(AV_CODEC_ID_MOV_TEXT, AV_CODEC_ID_SUBRIP, AV_CODEC_ID_WEBVTT);
    private static final int LONGEST_CUE = 1 << 16;

    private final Track input;
    private final Track track;
    private final Warnings warnings;
    private final AVCodecContext decoder;
    private final AVCodecContext encoder;
    private final AVPacket encoded = av_packet_alloc();
    private int lostCues;

    private TextConverter(Track input, AVCodecContext decoder, AVCodecContext encoder, Warnings warnings) {
        this.input = input;
        this.warnings = warnings;
        this.decoder = decoder;
        this.encoder = encoder;
        track = input.encodedBy(encoder);
    }

    static Optional<Converter> open(Track input, Container container, Warnings warnings) {
        AVCodecDescriptor kind = avcodec_descriptor_get(input.codec());
        Optional<Integer> held = CODECS.stream().filter(container::holds).findFirst();
        if (Ffmpeg.isNull(kind) || (kind.props() & AV_CODEC_PROP_TEXT_SUB) == 0 || held.isEmpty()) {
            return Optional.empty();
        }
        return input.openDecoder().flatMap(decoder -> {
            AVCodec codec = avcodec_find_encoder(held.get());
            AVCodecContext encoder = avcodec_alloc_context3(codec).time_base(Ffmpeg.toNative(input.tick()));
            // The header holds the styles that the cues refer to.
            encoder.subtitle_header(av_strdup(decoder.subtitle_header()))
                    .subtitle_header_size(decoder.subtitle_header_size());
            if (Ffmpeg.opened(encoder, codec).isEmpty()) {
                avcodec_free_context(decoder);
                return Optional.empty();
            }
            return Optional.of(new TextConverter(input, decoder, encoder, warnings));
        });
    }

    @Override
    public Track track() {
        return track;
    }

    @Override
    public void convert(AVPacket packet, Consumer<AVPacket> out) {
        int[] found = {0};
        try (AVSubtitle cue = new AVSubtitle()) {
            int code = avcodec_decode_subtitle2(decoder, cue, found, packet);
            if (code < 0 || found[0] == 0) {
                lostCues += code < 0 ? 1 : 0;
                return;
            }
            byte[] text = new byte[LONGEST_CUE];
            int length = cue.num_rects() == 0
                    ? 0
                    : avcodec_encode_subtitle(encoder, text, text.length, cue.start_display_time(0));
            avsubtitle_free(cue);
            lostCues += length < 0 ? 1 : 0;
            if (length > 0) {
                Ffmpeg.check(av_new_packet(encoded, length), "convert subtitles");
                encoded.pts(packet.pts())
                        .dts(packet.pts())
                        .duration(packet.duration())
                        .flags(AV_PKT_FLAG_KEY)
                        .data()
                        .put(text, 0, length);
                out.accept(encoded);
                av_packet_unref(encoded);
            }
        }
    }

    @Override
    public void flush(Consumer<AVPacket> out) {
        if (lostCues > 0) {
            warnings.warn("cues of " + input + " that are damaged, too long or not in UTF-8 are left out: " + lostCues);
        }
    }

    @Override
    public void close() {
        avcodec_free_context(decoder);
        avcodec_free_context(encoder);
        av_packet_free(encoded);
        track.close();
    }
}
