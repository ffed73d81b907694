package org.reweave.media.input;

import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_class;
import static org.bytedeco.ffmpeg.global.avformat.avformat_get_class;
import static org.bytedeco.ffmpeg.global.avutil.AV_OPT_FLAG_DECODING_PARAM;
import static org.bytedeco.ffmpeg.global.avutil.AV_OPT_SEARCH_CHILDREN;
import static org.bytedeco.ffmpeg.global.avutil.AV_OPT_SEARCH_FAKE_OBJ;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_find;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.avutil.AVClass;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.javacpp.PointerPointer;
import org.reweave.fault.BadInputException;
import org.reweave.media.Ffmpeg;
import org.reweave.media.Tags;

/** The user's options for FFmpeg's protocols, demuxers and decoders. A value may be a secret, so none is shown. */
public record InputOptions(Map<String, String> entries) {
    public static final InputOptions NONE = new InputOptions(Map.of());

    private static final Pattern BAD_VALUE = Pattern.compile("Error setting option (\\S+) to value");

    public InputOptions with(String key, String value) {
        Map<String, String> more = new LinkedHashMap<>(entries);
        more.put(key, value);
        return new InputOptions(more);
    }

    /** Needs no input, so that a mistake does not wait for a source to answer. */
    void requireKnown() {
        for (String key : entries.keySet()) {
            if (!has(avformat_get_class(), key) && !has(avcodec_get_class(), key)) {
                throw new BadInputException("FFmpeg has no input option called '" + key + "'");
            }
        }
    }

    private static boolean has(AVClass kind, String key) {
        try (PointerPointer<AVClass> object = new PointerPointer<AVClass>(1).put(0, kind)) {
            return !Ffmpeg.isNull(av_opt_find(
                    object, key, null, AV_OPT_FLAG_DECODING_PARAM, AV_OPT_SEARCH_CHILDREN | AV_OPT_SEARCH_FAKE_OBJ));
        }
    }

    Map<String, String> forDecoder() {
        Map<String, String> own = new HashMap<>(entries);
        own.keySet().removeIf(key -> !has(avcodec_get_class(), key));
        return own;
    }

    /** Throws if the log of a failed call puts the blame on one of them. */
    void blameFrom(String log) {
        BAD_VALUE
                .matcher(log)
                .results()
                .map(match -> match.group(1))
                .filter(entries::containsKey)
                .forEach(key -> {
                    throw new BadInputException("the input option '" + key + "' has a value that FFmpeg does not take");
                });
    }

    /** The keys that a call took out of its dictionary, as it does with each that it knows. */
    Set<String> takenFrom(AVDictionary left) {
        Set<String> taken = new HashSet<>(entries.keySet());
        taken.removeAll(Tags.of(left).entries().keySet());
        return taken;
    }

    @Override
    public String toString() {
        return entries.keySet().toString();
    }
}
