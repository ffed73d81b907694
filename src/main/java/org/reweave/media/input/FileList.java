package org.reweave.media.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.reweave.fault.BadInputException;
import org.reweave.io.MediaFolder;
import org.reweave.io.NumberedName;

/** A local file that only names others: an ffconcat script, an HLS playlist, a DASH manifest or an IMF composition. */
public record FileList(Path file, Kind kind) {
    private static final int HEAD_BYTES = 4096;
    private static final int LONGEST = 1 << 26;
    private static final int DEEPEST_FOLDER = 4;
    private static final Pattern CONCAT_ENTRY =
            Pattern.compile("(?m)^[ \\t]*file[ \\t]+((?:'[^'\\r\\n]*'|\\\\.|\\S)++)");
    private static final Pattern CONCAT_QUOTING = Pattern.compile("'([^']*)'|\\\\(.)");
    private static final Pattern HLS_ENTRY = Pattern.compile("(?m)^([^#\\r\\n].*)|URI=\"([^\"]*)\"");
    private static final Pattern XML_VALUE = Pattern.compile("[\"'>]([^\"'<>]+)(?=[\"'<])");

    /** Each is known by its first bytes, as FFmpeg knows it. */
    enum Kind {
        CONCAT("^ffconcat version"),
        HLS("^#EXTM3U"),
        DASH("(?i)^\\W*<\\??(MPD|[^\\x00]*?<MPD)\\b"),
        IMF("^\\W*<[^\\x00]*?CompositionPlaylist\\b");

        // A pattern is immutable.
        @SuppressWarnings("ImmutableEnumChecker")
        private final Pattern signature;

        Kind(String signature) {
            this.signature = Pattern.compile(signature);
        }
    }

    /** A pipe is never taken for one, since looking would use up its bytes. */
    public static Optional<FileList> of(Path file) {
        String head = Files.isRegularFile(file) ? read(file, HEAD_BYTES) : "";
        return Stream.of(Kind.values())
                .filter(kind -> kind.signature.matcher(head).find())
                .findFirst()
                .map(kind -> new FileList(file, kind));
    }

    /** What cannot be read is reported by whatever opens it. */
    private static String read(Path file, int mostBytes) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(mostBytes), UTF_8);
        } catch (IOException e) {
            return "";
        }
    }

    /** Every file that reading a file may open, itself first. Refuses a list that has a video's or a picture's name. */
    public static List<Path> closureOf(Path file) {
        Set<Path> seen = new HashSet<>();
        List<Path> files = new ArrayList<>();
        for (Deque<Path> waiting = new ArrayDeque<>(List.of(file)); !waiting.isEmpty(); ) {
            Path next = waiting.remove();
            if (seen.add(realPath(next))) {
                files.add(next);
                of(next).ifPresent(
                                list -> waiting.addAll(list.requireHonestName().entries()));
            }
        }
        return files;
    }

    private static Path realPath(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException e) {
            return file;
        }
    }

    FileList requireHonestName() {
        if (MediaFolder.isNamedAsVideoOrPicture(file)) {
            throw new BadInputException(
                    file + " is not a video, but a list of other files; if you trust it, end its name in "
                            + switch (kind) {
                                case CONCAT -> ".ffconcat";
                                case HLS -> ".m3u8";
                                case DASH -> ".mpd";
                                case IMF -> ".xml";
                            });
        }
        return this;
    }

    private List<Path> entries() {
        String text = read(file, LONGEST);
        return switch (kind) {
            case CONCAT ->
                named(CONCAT_ENTRY
                        .matcher(text)
                        .results()
                        .map(entry -> CONCAT_QUOTING.matcher(entry.group(1)).replaceAll("$1$2")));
            case HLS ->
                named(HLS_ENTRY
                        .matcher(text)
                        .results()
                        .map(entry ->
                                entry.group(entry.group(1) != null ? 1 : 2).strip()));
            case DASH ->
                matchingTemplates(XML_VALUE
                        .matcher(text)
                        .results()
                        .map(value -> value.group(1).strip())
                        .distinct()
                        .toList());
            // It names its files through a map of assets, which lies among them.
            case IMF -> beside(name -> name.matches("(?i).*\\.(mxf|xml)"));
        };
    }

    private List<Path> named(Stream<String> names) {
        return names.flatMap(name -> resolve(name).stream())
                .flatMap(path -> Files.exists(path)
                        ? Stream.of(path)
                        : NumberedName.of(path).stream().flatMap(numbered -> numbered.existingFiles().stream()))
                .filter(Files::isRegularFile)
                .toList();
    }

    private Optional<Path> resolve(String name) {
        try {
            return Optional.of(file.resolveSibling(name.replaceFirst("^(crypto[+:])?(file:)?", "")));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** A manifest makes names from templates and base folders, so any file nearby counts whose name would fit. */
    private List<Path> matchingTemplates(List<String> values) {
        Predicate<String> fits = Pattern.compile(values.stream()
                        .map(value -> value.substring(value.lastIndexOf('/') + 1))
                        .map(name -> Stream.of(name.split("\\$[^$]*\\$", -1))
                                .map(Pattern::quote)
                                .collect(Collectors.joining(".*")))
                        .collect(Collectors.joining("|")))
                .asMatchPredicate();
        return Stream.concat(named(values.stream()).stream(), beside(fits).stream())
                .toList();
    }

    private List<Path> beside(Predicate<String> wantedName) {
        return below(requireNonNull(file.toAbsolutePath().getParent()), DEEPEST_FOLDER)
                .filter(path -> wantedName.test(String.valueOf(path.getFileName())))
                .toList();
    }

    /** Unlike {@link Files#walk}, this passes over folders that cannot be read. */
    private static Stream<Path> below(Path folder, int depth) {
        return Stream.ofNullable(folder.toFile().listFiles())
                .flatMap(Stream::of)
                .flatMap(entry -> entry.isFile()
                        ? Stream.of(entry.toPath())
                        : depth > 1 ? below(entry.toPath(), depth - 1) : Stream.empty());
    }
}
