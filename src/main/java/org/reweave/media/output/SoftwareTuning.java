package org.reweave.media.output;

import static java.util.Map.entry;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_PRORES;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_WEBP;
import static org.bytedeco.ffmpeg.global.avutil.FF_QP2LAMBDA;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.reweave.image.VideoFormat;

/** The options of an encoder that runs on the CPU. */
record SoftwareTuning(Codec codec) implements Tuning {
    /** Settings at which the eye finds no loss. */
    private static final Map<String, Integer> TRANSPARENT_CRF = Map.ofEntries(
            entry("libx264", 18),
            entry("libx264rgb", 18),
            entry("libx265", 18),
            entry("libopenh264", 18),
            entry("libvpx-vp9", 20),
            entry("libvpx", 8),
            entry("libsvtav1", 22),
            entry("libaom-av1", 20));

    private static final int TRANSPARENT_QUANTISER = 2;
    private static final String TRANSPARENT_WEBP_QUALITY = "95";

    /** Options that every run takes: quiet, and at a speed that suits whole videos. */
    private static final Map<String, Map<String, String>> USUAL = Map.ofEntries(
            entry("libx264", Map.of("preset", "fast", "forced-idr", "1")),
            entry("libx264rgb", Map.of("preset", "fast", "forced-idr", "1")),
            entry("libx265", Map.of("preset", "fast", "forced-idr", "1", "x265-params", "log-level=none")),
            entry("libvpx-vp9", Map.of("cpu-used", "4", "row-mt", "1")),
            entry("libvpx", Map.of("cpu-used", "4")),
            entry("png", Map.of("compression_level", "2", "pred", "paeth")),
            entry("tiff", Map.of("compression_algo", "lzw")),
            entry("libaom-av1", Map.of("cpu-used", "6", "row-mt", "1")));

    /**
     * In place of those for less effort. A faster search loses quality at the same CRF, so the default CRF is lower.
     * {@code docs/encoders.md} has the measurements.
     */
    private static final Map<String, Shortcut> MEDIUM_EFFORT = Map.of(
            "libx264", new Shortcut(17, Map.of("preset", "veryfast", "trellis", "1")),
            "libx265", new Shortcut(17, Map.of("preset", "superfast")),
            "libvpx-vp9", new Shortcut(20, Map.of("deadline", "realtime", "cpu-used", "5")));

    private static final Map<String, Shortcut> LOW_EFFORT = Map.of(
            "libx264",
                    new Shortcut(
                            17, Map.of("preset", "superfast", "trellis", "1", "mbtree", "1", "rc-lookahead", "10")),
            "libx265", new Shortcut(17, Map.of("preset", "ultrafast")),
            "libvpx-vp9", new Shortcut(20, Map.of("deadline", "realtime", "cpu-used", "7")),
            "libsvtav1", new Shortcut(19, Map.of("preset", "10")));

    /** In place of those where frames must leave as fast as they come, and at once. */
    private static final Map<String, Map<String, String>> LOW_DELAY = Map.of(
            "libx264", Map.of("preset", "superfast", "tune", "zerolatency"),
            "libx264rgb", Map.of("preset", "superfast", "tune", "zerolatency"),
            "libx265", Map.of("preset", "ultrafast", "tune", "zerolatency"),
            "libvpx-vp9", Map.of("deadline", "realtime", "cpu-used", "8", "lag-in-frames", "0"),
            "libvpx", Map.of("deadline", "realtime", "cpu-used", "8", "lag-in-frames", "0"),
            "libsvtav1", Map.of("preset", "12", "svtav1-params", "pred-struct=1"));

    private static final Map<String, Map<String, String>> LOSSLESS = Map.of(
            "libx264", Map.of("qp", "0"),
            "libx264rgb", Map.of("qp", "0"),
            "libx265", Map.of("x265-params", "log-level=none:lossless=1"),
            "libvpx-vp9", Map.of("lossless", "1"),
            "libwebp", Map.of("lossless", "1"));

    private record Shortcut(int crf, Map<String, String> options) {}

    @Override
    public boolean offers(Encoding.Quality quality) {
        if (quality instanceof Encoding.Quality.Lossless) {
            return codec.isAlwaysLossless() || LOSSLESS.containsKey(codec.name());
        }
        if (quality instanceof Encoding.Quality.Crf) {
            return TRANSPARENT_CRF.containsKey(codec.name());
        }
        return quality instanceof Encoding.Quality.Transparent || !codec.isAlwaysLossless();
    }

    @Override
    public Map<String, String> general(Pace pace) {
        Map<String, String> options = new HashMap<>(USUAL.getOrDefault(codec.name(), Map.of()));
        if (pace == Pace.LIVE) {
            options.putAll(LOW_DELAY.getOrDefault(codec.name(), Map.of()));
        }
        return options;
    }

    @Override
    public Map<String, String> rateControl(Encoding.Quality quality, VideoFormat format) {
        if (quality instanceof Encoding.Quality.Lossless) {
            return LOSSLESS.getOrDefault(codec.name(), Map.of());
        }
        if (quality instanceof Encoding.Quality.Bitrate rate) {
            return Map.of("b", Long.toString(rate.bitsPerSecond()));
        }
        if (quality instanceof Encoding.Quality.Crf crf) {
            return constantQuality(crf.value());
        }
        if (TRANSPARENT_CRF.containsKey(codec.name())) {
            return constantQuality(TRANSPARENT_CRF.get(codec.name()));
        }
        if (codec.id() == AV_CODEC_ID_WEBP) {
            return Map.of("quality", TRANSPARENT_WEBP_QUALITY);
        }
        return codec.isAlwaysLossless() || codec.id() == AV_CODEC_ID_PRORES
                ? Map.of()
                : Map.of("flags", "+qscale", "global_quality", Integer.toString(TRANSPARENT_QUANTISER * FF_QP2LAMBDA));
    }

    @Override
    public Map<String, String> forEffort(Encoding.Effort effort, boolean defaultQuality) {
        Map<String, Shortcut> shortcuts =
                switch (effort) {
                    case LOW -> LOW_EFFORT;
                    case MEDIUM -> MEDIUM_EFFORT;
                    case HIGH -> Map.of();
                };
        Map<String, String> options = new HashMap<>();
        Optional.ofNullable(shortcuts.get(codec.name())).ifPresent(shortcut -> {
            options.putAll(shortcut.options);
            options.putAll(defaultQuality ? constantQuality(shortcut.crf) : Map.of());
        });
        return options;
    }

    private Map<String, String> constantQuality(double crf) {
        String quantiser = Long.toString(Math.round(crf));
        return switch (codec.name()) {
            // It has no such mode, but keeps its quantiser within bounds whatever the bit rate.
            case "libopenh264" -> Map.of("qmin", quantiser, "qmax", quantiser);
            // VP8 takes its bit rate for a ceiling and has no way to say "none"; the others take 0 for that.
            case "libvpx" -> Map.of("crf", Double.toString(crf), "b", "100M");
            default -> Map.of("crf", Double.toString(crf), "b", "0");
        };
    }
}
