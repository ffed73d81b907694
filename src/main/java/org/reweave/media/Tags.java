package org.reweave.media;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_iterate;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVDictionaryEntry;
import org.bytedeco.javacpp.BytePointer;
import org.jspecify.annotations.Nullable;

/** Metadata. Its bytes are held one to a character, so that text in any encoding passes unchanged. */
public record Tags(Map<String, String> entries) {
    public static final Tags NONE = new Tags(Map.of());

    /** These describe how the input was encoded, and would be false of the output. */
    private static final Pattern STALE = Pattern.compile(
            "(?i)encoder|vendor_id|alpha_mode|variant_bitrate|(duration|bps|number_of_\\w+|_statistics_\\w+)(-\\w+)?");

    public static Tags of(@Nullable AVDictionary dictionary) {
        Map<String, String> entries = new LinkedHashMap<>();
        for (AVDictionaryEntry entry = av_dict_iterate(dictionary, null);
                entry != null;
                entry = av_dict_iterate(dictionary, entry)) {
            entries.put(entry.key().getString(ISO_8859_1), entry.value().getString(ISO_8859_1));
        }
        return new Tags(entries);
    }

    public Optional<String> get(String key) {
        return entries.entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(key))
                .map(Map.Entry::getValue)
                .findAny();
    }

    public Tags with(String key, String value) {
        Map<String, String> more = new LinkedHashMap<>(entries);
        more.keySet().removeIf(key::equalsIgnoreCase);
        more.put(key, value);
        return new Tags(more);
    }

    public Tags withDefault(String key, String value) {
        return with(key, get(key).orElse(value));
    }

    /** For a track that is encoded anew. */
    public Tags withoutStale() {
        Map<String, String> kept = new LinkedHashMap<>(entries);
        kept.keySet().removeIf(STALE.asMatchPredicate());
        return new Tags(kept);
    }

    /** The caller frees the dictionary, or gives it to something that does. */
    public AVDictionary toNative() {
        AVDictionary dictionary = new AVDictionary(null);
        entries.forEach((key, value) -> {
            try (BytePointer name = new BytePointer(key, ISO_8859_1);
                    BytePointer text = new BytePointer(value, ISO_8859_1)) {
                Ffmpeg.check(av_dict_set(dictionary, name, text, 0), "copy a tag");
            }
        });
        return dictionary;
    }
}
