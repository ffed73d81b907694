package org.reweave.media.output;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_CONFIG_PIX_FORMAT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_H264;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_HEVC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MPEG1VIDEO;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MPEG2VIDEO;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MPEG4;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_PRORES;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_PROP_LOSSLESS;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_PROP_LOSSY;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_descriptor_get;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_descriptor_get_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_supported_config;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_NV12;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_P010LE;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV420P;
import static org.bytedeco.ffmpeg.global.swscale.sws_isSupportedOutput;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecDescriptor;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.PointerPointer;
import org.reweave.image.ColourModel;
import org.reweave.image.PixelLayout;
import org.reweave.media.Ffmpeg;
import org.reweave.media.PixelFormats;

/** One of FFmpeg's video encoders, and what it can take. */
record Codec(AVCodec encoder) {
    private static final int HARDWARE_DEPTH = 10;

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

    Optional<HardwareApi> hardware() {
        return HardwareApi.of(name(), System.getProperty("os.arch"));
    }

    Tuning tuning() {
        return hardware().<Tuning>map(api -> new HardwareTuning(api, id())).orElseGet(() -> new SoftwareTuning(this));
    }

    boolean needsUpload() {
        return hardware().filter(HardwareApi::needsUpload).isPresent();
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
        return id() == AV_CODEC_ID_H264
                || id() == AV_CODEC_ID_HEVC
                || hardware().isPresent();
    }

    /** The pixel formats that the encoder may be given; none if it takes any. */
    List<Integer> pixelFormats() {
        if (hardware().isEmpty()) {
            return declaredPixelFormats();
        }
        if (needsUpload()) {
            return List.of(AV_PIX_FMT_NV12, AV_PIX_FMT_P010LE);
        }
        List<Integer> declared = declaredPixelFormats();
        // V4L2 declares none, and its drivers each insist on one of these.
        return declared.isEmpty()
                ? List.of(AV_PIX_FMT_YUV420P, AV_PIX_FMT_NV12)
                : declared.stream().filter(Codec::isKeptByHardware).toList();
    }

    /** Hardware also takes RGB, alpha and more bits, but converts or drops them without a word. */
    private static boolean isKeptByHardware(int pixelFormat) {
        if (sws_isSupportedOutput(pixelFormat) == 0) {
            return false;
        }
        PixelLayout layout = PixelFormats.layoutOf(pixelFormat);
        return layout.model() == ColourModel.YUV && !layout.alpha() && layout.depth() <= HARDWARE_DEPTH;
    }

    private List<Integer> declaredPixelFormats() {
        try (PointerPointer<IntPointer> list = new PointerPointer<>(1);
                IntPointer count = new IntPointer(1)) {
            Ffmpeg.check(
                    avcodec_get_supported_config(null, encoder, AV_CODEC_CONFIG_PIX_FORMAT, 0, list, count),
                    "list the pixel formats of " + name());
            return IntStream.range(0, count.get())
                    .mapToObj(i -> list.get(IntPointer.class, 0).get(i))
                    .toList();
        }
    }
}
