package org.reweave.media.output;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_CONFIG_PIX_FORMAT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_H264;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_HEVC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MPEG1VIDEO;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MPEG2VIDEO;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MPEG4;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_PRORES;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_VP8;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_WEBP;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_PROP_LOSSLESS;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_PROP_LOSSY;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_descriptor_get;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_descriptor_get_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_supported_config;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.FF_QP2LAMBDA;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecDescriptor;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.PointerPointer;
import org.reweave.image.Rational;
import org.reweave.media.Ffmpeg;

/** An encoder, and how to ask it for a quality. */
record Codec(AVCodec encoder) {
    /** Settings at which the eye finds no loss. */
    private static final Map<String, Integer> TRANSPARENT_CRF = Map.of(
            "libx264",
            18,
            "libx264rgb",
            18,
            "libx265",
            18,
            "libvpx-vp9",
            20,
            "libvpx",
            8,
            "libsvtav1",
            22,
            "libaom-av1",
            20);

    private static final int TRANSPARENT_QUANTISER = 2;
    private static final String TRANSPARENT_WEBP_QUALITY = "95";

    /** Options that every run takes: quiet, and at a speed that suits whole videos. */
    private static final Map<String, Map<String, String>> USUAL = Map.of(
            "libx264",
            Map.of("preset", "fast"),
            "libx264rgb",
            Map.of("preset", "fast"),
            "libx265",
            Map.of("preset", "fast", "x265-params", "log-level=none"),
            "libvpx-vp9",
            Map.of("cpu-used", "4", "row-mt", "1"),
            "libvpx",
            Map.of("cpu-used", "4"),
            "png",
            Map.of("compression_level", "2", "pred", "paeth"),
            "tiff",
            Map.of("compression_algo", "lzw"),
            "libaom-av1",
            Map.of("cpu-used", "6", "row-mt", "1"));

    /** In place of those where frames must leave as fast as they come, and at once. */
    private static final Map<String, Map<String, String>> HURRIED = Map.of(
            "libx264", Map.of("preset", "superfast", "tune", "zerolatency"),
            "libx264rgb", Map.of("preset", "superfast", "tune", "zerolatency"),
            "libx265", Map.of("preset", "ultrafast", "tune", "zerolatency"),
            "libvpx-vp9", Map.of("deadline", "realtime", "cpu-used", "8", "lag-in-frames", "0"),
            "libvpx", Map.of("deadline", "realtime", "cpu-used", "8", "lag-in-frames", "0"),
            "libsvtav1", Map.of("preset", "12", "svtav1-params", "pred-struct=1"));

    /** Seconds from one key frame of a live output to the next: the longest that a new viewer waits. */
    private static final int KEY_INTERVAL = 2;

    /** Whether an encoder may take its time. */
    enum Pace {
        FILE,
        LIVE
    }

    private static final Map<String, Map<String, String>> LOSSLESS = Map.of(
            "libx264", Map.of("qp", "0"),
            "libx264rgb", Map.of("qp", "0"),
            "libx265", Map.of("x265-params", "log-level=none:lossless=1"),
            "libvpx-vp9", Map.of("lossless", "1"),
            "libwebp", Map.of("lossless", "1"));

    private static final Map<String, String> PREFERRED = Map.of(
            "h264",
            "libx264",
            "x264",
            "libx264",
            "hevc",
            "libx265",
            "h265",
            "libx265",
            "x265",
            "libx265",
            "av1",
            "libsvtav1",
            "webp",
            "libwebp");

    /** Finds an encoder by its own name or its codec's. */
    static Optional<Codec> named(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        AVCodec encoder = avcodec_find_encoder_by_name(PREFERRED.getOrDefault(lower, lower));
        AVCodecDescriptor descriptor = avcodec_descriptor_get_by_name(lower);
        if (Ffmpeg.isNull(encoder) && !Ffmpeg.isNull(descriptor)) {
            encoder = avcodec_find_encoder(descriptor.id());
        }
        return Ffmpeg.isNull(encoder) || encoder.type() != AVMEDIA_TYPE_VIDEO
                ? Optional.empty()
                : Optional.of(new Codec(encoder));
    }

    static Optional<Codec> withId(int id) {
        return named(avcodec_get_name(id).getString());
    }

    String name() {
        return encoder.name().getString();
    }

    int id() {
        return encoder.id();
    }

    boolean isAlwaysLossless() {
        int properties = avcodec_descriptor_get(id()).props();
        return (properties & AV_CODEC_PROP_LOSSLESS) != 0 && (properties & AV_CODEC_PROP_LOSSY) == 0;
    }

    boolean offers(Encoding.Quality quality) {
        if (quality instanceof Encoding.Quality.Lossless) {
            return isAlwaysLossless() || LOSSLESS.containsKey(name());
        }
        if (quality instanceof Encoding.Quality.Crf) {
            return TRANSPARENT_CRF.containsKey(name());
        }
        return quality instanceof Encoding.Quality.Transparent || !isAlwaysLossless();
    }

    /** These store one of a few standard rates, and take their clock for it. */
    boolean hasFixedRate() {
        return id() == AV_CODEC_ID_MPEG1VIDEO || id() == AV_CODEC_ID_MPEG2VIDEO;
    }

    boolean codesFields() {
        return id() == AV_CODEC_ID_H264
                || id() == AV_CODEC_ID_MPEG2VIDEO
                || id() == AV_CODEC_ID_MPEG4
                || id() == AV_CODEC_ID_PRORES;
    }

    /** Whether subsampled chroma must cover whole blocks of pixels. */
    boolean needsEvenSize() {
        return id() == AV_CODEC_ID_H264 || id() == AV_CODEC_ID_HEVC;
    }

    /** The pixel formats that the encoder takes; none if it takes any. */
    List<Integer> pixelFormats() {
        try (PointerPointer<IntPointer> list = new PointerPointer<>(1);
                IntPointer count = new IntPointer(1)) {
            avcodec_get_supported_config(null, encoder, AV_CODEC_CONFIG_PIX_FORMAT, 0, list, count);
            return IntStream.range(0, count.get())
                    .mapToObj(i -> list.get(IntPointer.class, 0).get(i))
                    .toList();
        }
    }

    /** The encoder's options for a quality that it {@link #offers}. */
    Map<String, String> options(Encoding.Quality quality, Pace pace, Rational frameRate) {
        Map<String, String> options = new HashMap<>(USUAL.getOrDefault(name(), Map.of()));
        // A forced key frame must be one that a file can start with.
        options.put("forced-idr", "1");
        if (pace == Pace.LIVE) {
            options.putAll(HURRIED.getOrDefault(name(), Map.of()));
            options.put("g", Long.toString(Math.max(1, Math.round(KEY_INTERVAL * frameRate.value()))));
        }
        if (quality instanceof Encoding.Quality.Lossless) {
            options.putAll(LOSSLESS.getOrDefault(name(), Map.of()));
        } else if (quality instanceof Encoding.Quality.Bitrate rate) {
            options.put("b", Long.toString(rate.bitsPerSecond()));
        } else if (quality instanceof Encoding.Quality.Crf crf) {
            options.putAll(crfOptions(crf.value()));
        } else if (TRANSPARENT_CRF.containsKey(name())) {
            options.putAll(crfOptions(TRANSPARENT_CRF.get(name())));
        } else if (id() == AV_CODEC_ID_WEBP) {
            options.put("quality", TRANSPARENT_WEBP_QUALITY);
        } else if (!isAlwaysLossless() && id() != AV_CODEC_ID_PRORES) {
            options.put("flags", "+qscale");
            options.put("global_quality", Integer.toString(TRANSPARENT_QUANTISER * FF_QP2LAMBDA));
        }
        return options;
    }

    /** VP8 takes its bit rate for a ceiling and has no way to say "none"; the others take 0 for that. */
    private Map<String, String> crfOptions(double crf) {
        return Map.of("crf", Double.toString(crf), "b", id() == AV_CODEC_ID_VP8 ? "100M" : "0");
    }
}
