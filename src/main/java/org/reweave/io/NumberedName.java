package org.reweave.io;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file name with a place for a number, such as {@code frames/%04d.png}. */
public record NumberedName(Path pattern, String prefix, int digits, String suffix) {
    private static final Pattern PLACE = Pattern.compile("%(?:0?(\\d))?d");

    public static Optional<NumberedName> of(Location place) {
        return place instanceof Location.File file && file.naming() == Location.File.Naming.PATTERN
                ? of(file.path())
                : Optional.empty();
    }

    public static Optional<NumberedName> of(Path path) {
        String name = String.valueOf(path.getFileName());
        Matcher place = PLACE.matcher(name);
        if (!place.find()) {
            return Optional.empty();
        }
        int digits = place.group(1) == null ? 1 : Integer.parseInt(place.group(1));
        return Optional.of(
                new NumberedName(path, name.substring(0, place.start()), digits, name.substring(place.end())));
    }

    /** A name with a number added: {@code rec.mp4} gives {@code rec-0001.mp4}. */
    public static NumberedName after(Path path) {
        FileName name = FileName.of(path);
        return new NumberedName(path, name.stem() + "-", 4, name.extension());
    }

    public Path folder() {
        return requireNonNull(pattern.toAbsolutePath().getParent());
    }

    public Path file(long number) {
        String numeral = Long.toString(number);
        return pattern.resolveSibling(prefix + "0".repeat(Math.max(0, digits - numeral.length())) + numeral + suffix);
    }

    /** The files that have this name, in the order of their numbers, whichever number they start at. */
    public List<Path> existingFiles() {
        if (!Files.isDirectory(folder())) {
            return List.of();
        }
        Pattern name = Pattern.compile(Pattern.quote(prefix) + "(\\d{" + Math.max(1, digits) + "}|[1-9]\\d{" + digits
                + ",})" + Pattern.quote(suffix));
        return MediaFolder.list(folder(), file -> name.matcher(file).matches());
    }
}
