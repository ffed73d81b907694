package org.reweave.media.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An HLS master playlist (RFC 8216, section 4.3.4). FFmpeg fetches from every variant that it is shown, so it is shown
 * one.
 */
final class HlsMaster {
    private static final String VARIANT = "#EXT-X-STREAM-INF:";
    private static final String RENDITION = "#EXT-X-MEDIA:";
    private static final Pattern ATTRIBUTE = Pattern.compile("(?<=[:,])\\s*+([A-Z0-9-]++)=(?:\"([^\"]*+)\"|([^,]*+))");
    private static final Pattern RESOLUTION = Pattern.compile("(\\d{1,6})x(\\d{1,6})");
    private static final Pattern SOUND_CODEC = Pattern.compile("(?i)\\s*(mp4a|ac-[34]|ec-3|opus|flac|alac|mp3).*");

    private HlsMaster() {}

    /** A line with attributes. */
    private record Tag(String line, Map<String, String> attributes) {
        static Tag of(String line) {
            Map<String, String> attributes = new HashMap<>();
            ATTRIBUTE
                    .matcher(line)
                    .results()
                    .forEach(match -> attributes.put(match.group(1), match.group(match.group(2) != null ? 2 : 3)));
            return new Tag(line, attributes);
        }

        String get(String name) {
            return attributes.getOrDefault(name, "").strip();
        }
    }

    private record Variant(Tag tag, String uri) {
        boolean hasPictures() {
            return !Stream.of(tag.get("CODECS").split(",", -1)).allMatch(SOUND_CODEC.asMatchPredicate());
        }

        long pixels() {
            Matcher size = RESOLUTION.matcher(tag.get("RESOLUTION"));
            return size.matches() ? Long.parseLong(size.group(1)) * Long.parseLong(size.group(2)) : 0;
        }

        long bandwidth() {
            return tag.get("BANDWIDTH").matches("\\d{1,18}") ? Long.parseLong(tag.get("BANDWIDTH")) : 0;
        }

        /** Sound and subtitles of its groups. A video rendition with an address is another camera angle. */
        boolean uses(Tag rendition) {
            String type = rendition.get("TYPE");
            return !type.equals("VIDEO") && tag.get(type).equals(rendition.get("GROUP-ID"));
        }
    }

    /** A playlist for each variant with pictures, the best first. Any other playlist comes back as it is. */
    static List<String> narrowings(String playlist) {
        List<Variant> variants = new ArrayList<>();
        List<Tag> renditions = new ArrayList<>();
        Optional<Tag> pending = Optional.empty();
        for (String line : playlist.lines().map(String::strip).toList()) {
            if (line.startsWith(VARIANT)) {
                pending = Optional.of(Tag.of(line));
            } else if (line.startsWith(RENDITION)) {
                renditions.add(Tag.of(line));
            } else if (!line.isEmpty() && !line.startsWith("#")) {
                pending.map(tag -> new Variant(tag, line))
                        .filter(Variant::hasPictures)
                        .ifPresent(variants::add);
                pending = Optional.empty();
            }
        }
        boolean allSized = variants.stream().allMatch(variant -> variant.pixels() > 0);
        variants.sort(Comparator.<Variant>comparingLong(variant -> allSized ? variant.pixels() : 0)
                .thenComparingLong(Variant::bandwidth)
                .reversed());
        return variants.isEmpty()
                ? List.of(playlist)
                : variants.stream()
                        .map(variant -> masterOf(variant, renditions))
                        .toList();
    }

    private static String masterOf(Variant variant, List<Tag> renditions) {
        return renditions.stream()
                .filter(variant::uses)
                .map(rendition -> rendition.line + "\n")
                .collect(Collectors.joining("", "#EXTM3U\n", variant.tag.line + "\n" + variant.uri + "\n"));
    }
}
