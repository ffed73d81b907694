package org.reweave.media.output;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_H264;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_HEVC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MJPEG;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MPEG2VIDEO;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_PRORES;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_VP9;
import static org.bytedeco.ffmpeg.global.avutil.FF_QP2LAMBDA;

import java.util.Map;
import org.reweave.image.VideoFormat;

/**
 * The options of a hardware encoder, as FFmpeg's wrapper for its API reads them.
 *
 * @param codec FFmpeg's codec id
 */
record HardwareTuning(HardwareApi api, int codec) implements Tuning {
    /** Where there is no constant quality. It errs on the side of size: 12 Mbit/s for 1080p at 30 frames a second. */
    private static final double BITS_PER_PIXEL = 0.2;

    private static final String TRANSPARENT_JPEG_QUALITY = "95";
    private static final int TRANSPARENT_MPEG2_QUANTISER = 2;

    /** The highest quality number that FFmpeg hands to Quick Sync, whatever the codec. */
    private static final int QSV_WORST = 51;

    @Override
    public boolean offers(Encoding.Quality quality) {
        if (quality instanceof Encoding.Quality.Lossless) {
            return api == HardwareApi.NVENC && (codec == AV_CODEC_ID_H264 || codec == AV_CODEC_ID_HEVC);
        }
        if (quality instanceof Encoding.Quality.Crf crf) {
            return api != HardwareApi.BITRATE_ONLY
                    && api != HardwareApi.VIDEOTOOLBOX_ON_INTEL
                    && CrfScale.of(codec)
                            .filter(scale -> crf.value() <= scale.worst())
                            .isPresent();
        }
        return quality instanceof Encoding.Quality.Transparent
                || (codec != AV_CODEC_ID_MJPEG && codec != AV_CODEC_ID_PRORES);
    }

    /** Only NVENC and Quick Sync must be told to make a forced key frame an IDR frame. */
    @Override
    public Map<String, String> general(Pace pace) {
        if (codec == AV_CODEC_ID_MJPEG) {
            return pace == Pace.LIVE ? Map.of("async_depth", "1") : Map.of();
        }
        if (pace == Pace.FILE) {
            return switch (api) {
                case NVENC -> Map.of("forced-idr", "1");
                case QSV -> Map.of("forced_idr", "1");
                default -> Map.of();
            };
        }
        return switch (api) {
            case NVENC -> Map.of("forced-idr", "1", "bf", "0", "tune", "ll", "zerolatency", "1", "delay", "0");
            case QSV -> Map.of("forced_idr", "1", "bf", "0", "async_depth", "1", "preset", "veryfast");
            case VAAPI, D3D12 -> Map.of("bf", "0", "async_depth", "1");
            case VULKAN -> Map.of("bf", "0", "async_depth", "1", "tune", "ll", "usage", "stream");
            case VIDEOTOOLBOX, VIDEOTOOLBOX_ON_INTEL -> Map.of("bf", "0", "realtime", "1");
            case MEDIA_FOUNDATION -> Map.of("bf", "0", "flags", "+low_delay", "scenario", "live_streaming");
            case BITRATE_ONLY -> Map.of("bf", "0");
        };
    }

    @Override
    public Map<String, String> rateControl(Encoding.Quality quality, VideoFormat format) {
        if (quality instanceof Encoding.Quality.Lossless) {
            return Map.of("tune", "lossless");
        }
        if (quality instanceof Encoding.Quality.Bitrate rate) {
            String bits = Long.toString(rate.bitsPerSecond());
            return api == HardwareApi.MEDIA_FOUNDATION ? Map.of("rate_control", "u_vbr", "b", bits) : Map.of("b", bits);
        }
        return CrfScale.of(codec)
                .map(scale -> constantQuality(
                        scale, quality instanceof Encoding.Quality.Crf crf ? crf.value() : scale.transparent(), format))
                .orElseGet(() -> transparentWithoutCrf(format));
    }

    private Map<String, String> constantQuality(CrfScale scale, double crf, VideoFormat format) {
        return switch (api) {
            case NVENC -> Map.of("rc", "vbr", "cq", Double.toString(Math.max(1, crf)), "b", "0");
            // As a quantiser, that number would reach only a fifth of VP9's range. Without qscale it selects ICQ.
            case QSV ->
                codec == AV_CODEC_ID_VP9
                        ? Map.of("global_quality", Integer.toString(scale.rescaled(crf, QSV_WORST)))
                        : qscale(scale.quantiser(crf));
            case VAAPI, D3D12 -> constantQuantiser(scale.quantiser(crf));
            // It reads global_quality only if qp is 0, which is not its default.
            case VULKAN -> Map.of("rc_mode", "cqp", "qp", Integer.toString(scale.quantiser(crf)));
            case VIDEOTOOLBOX -> qscale(scale.percent(crf));
            // FFmpeg does not learn whether the driver took the mode. One that did not goes by the bit rate.
            case MEDIA_FOUNDATION ->
                Map.of(
                        "rate_control",
                        "quality",
                        "quality",
                        Integer.toString(scale.percent(crf)),
                        "b",
                        ampleRate(format));
            case VIDEOTOOLBOX_ON_INTEL, BITRATE_ONLY -> Map.of("b", ampleRate(format));
        };
    }

    private Map<String, String> transparentWithoutCrf(VideoFormat format) {
        return switch (codec) {
            case AV_CODEC_ID_PRORES -> Map.of();
            case AV_CODEC_ID_MJPEG -> Map.of("global_quality", TRANSPARENT_JPEG_QUALITY);
            case AV_CODEC_ID_MPEG2VIDEO ->
                api == HardwareApi.QSV
                        ? qscale(TRANSPARENT_MPEG2_QUANTISER)
                        : constantQuantiser(TRANSPARENT_MPEG2_QUANTISER);
            default -> Map.of("b", ampleRate(format));
        };
    }

    /** With this flag, an encoder divides the quality by {@code FF_QP2LAMBDA}. */
    private static Map<String, String> qscale(int quality) {
        return Map.of("flags", "+qscale", "global_quality", Integer.toString(quality * FF_QP2LAMBDA));
    }

    /** Left to choose, VAAPI would take ICQ where the driver has it, whose scale is another. */
    private static Map<String, String> constantQuantiser(int quantiser) {
        return Map.of("rc_mode", "CQP", "global_quality", Integer.toString(quantiser));
    }

    private static String ampleRate(VideoFormat format) {
        double pixelsPerSecond = format.timing().rate().value() * format.width() * format.height();
        // Drivers take the rate in 32 bits.
        return Long.toString(Math.min(Integer.MAX_VALUE, Math.round(BITS_PER_PIXEL * pixelsPerSecond)));
    }
}
