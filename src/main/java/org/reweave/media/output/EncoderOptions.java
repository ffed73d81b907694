package org.reweave.media.output;

import static org.bytedeco.ffmpeg.global.avutil.AV_OPT_FLAG_ENCODING_PARAM;
import static org.bytedeco.ffmpeg.global.avutil.AV_OPT_FLAG_VIDEO_PARAM;
import static org.bytedeco.ffmpeg.global.avutil.AV_OPT_SEARCH_CHILDREN;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_find;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.javacpp.BytePointer;
import org.reweave.fault.BadInputException;
import org.reweave.image.VideoFormat;
import org.reweave.media.Ffmpeg;

/**
 * All the options that an encoder is given.
 *
 * @param own reweave's
 * @param given the user's, which are set after those
 */
record EncoderOptions(Map<String, String> own, List<Encoding.Option> given) {
    /** Seconds from one key frame of a live output to the next: the longest that a new viewer waits. */
    private static final int KEY_INTERVAL = 2;

    private static final Set<String> CONSTANT_QUALITY_KEYS = Set.of("crf", "cq", "global_quality", "quality");

    /** Without these an option would describe sound, a decoder, or the size and layout of the frames' memory. */
    private static final int FOR_VIDEO_ENCODERS = AV_OPT_FLAG_ENCODING_PARAM | AV_OPT_FLAG_VIDEO_PARAM;

    static EncoderOptions of(Tuning tuning, Encoding encoding, Tuning.Pace pace, VideoFormat format) {
        Map<String, String> own = new HashMap<>(tuning.general(pace));
        if (!replacesDefaultQuality(encoding)) {
            own.putAll(tuning.rateControl(encoding.quality(), format));
        }
        if (pace == Tuning.Pace.LIVE) {
            long frames = Math.round(KEY_INTERVAL * format.timing().rate().value());
            own.put("g", Long.toString(Math.max(1, frames)));
        } else {
            boolean defaultQuality =
                    encoding.quality() instanceof Encoding.Quality.Transparent && !replacesDefaultQuality(encoding);
            own.putAll(tuning.forEffort(encoding.effort(), defaultQuality));
        }
        return new EncoderOptions(own, encoding.options());
    }

    /** Beside a constant quality, an encoder ignores a quantiser, and takes a bit rate for a ceiling at most. */
    private static boolean replacesDefaultQuality(Encoding encoding) {
        Set<String> keys = encoding.options().stream().map(Encoding.Option::key).collect(Collectors.toSet());
        return encoding.quality() instanceof Encoding.Quality.Transparent
                && (keys.contains("qp") || keys.contains("b"))
                && keys.stream().noneMatch(CONSTANT_QUALITY_KEYS::contains);
    }

    /** The same with one more of reweave's own. */
    EncoderOptions with(String key, String value) {
        Map<String, String> more = new HashMap<>(own);
        more.put(key, value);
        return new EncoderOptions(more, given);
    }

    /** The same with only the first few of the user's. */
    EncoderOptions limit(int count) {
        return new EncoderOptions(own, given.subList(0, count));
    }

    /** Sets them on a context that is not yet open. */
    void applyTo(AVCodecContext context) {
        own.forEach((key, value) -> set(context, key, value));
        Map<String, String> lists = new HashMap<>(own);
        for (Encoding.Option option : given) {
            // Such an option as x265-params is a list, in which the last mention of a key counts.
            String value = option.key().endsWith("-params")
                    ? lists.merge(option.key(), option.value(), (earlier, later) -> earlier + ":" + later)
                    : option.value();
            set(context, option.key(), value);
        }
    }

    private static void set(AVCodecContext context, String key, String value) {
        try (BytePointer name = Ffmpeg.text(key);
                BytePointer text = Ffmpeg.text(value)) {
            if (Ffmpeg.isNull(av_opt_find(context, name, null, FOR_VIDEO_ENCODERS, AV_OPT_SEARCH_CHILDREN))) {
                throw new BadInputException("it has no option '" + key + "'");
            }
            Ffmpeg.takeComplaint();
            int code = av_opt_set(context, name, text, AV_OPT_SEARCH_CHILDREN);
            if (code < 0) {
                throw new BadInputException(
                        "its option '" + key + "' cannot be '" + value + "': " + Ffmpeg.explain(code));
            }
        }
    }
}
