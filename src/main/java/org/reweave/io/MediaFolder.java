package org.reweave.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Reasons;

/** Lists pictures in the order in which people number them: {@code 2.png} before {@code 10.png}. */
public final class MediaFolder {
    private static final Pattern PICTURE = Pattern.compile("(?i)[^.].*\\.(png|jpe?g|bmp|tiff?|webp|p[bgpn]m|tga|dpx)");
    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final int SORTED_DIGITS = 20;

    private static final Pattern VIDEO = Pattern.compile(
            "(?i)[^.].*\\.(mp4|m4v|mov|mkv|webm|avi|m2?ts|ts|mpe?g|vob|flv|wmv|3gp|mxf|ogv|y4m|nut|dv)");

    private static final Pattern OTHER_VISUAL = Pattern.compile(
            "(?i).*\\.(gif|apng|avif|hei[cf]|jxl|f4v|asf|ogg|m[12]v|m2t|h26[456]|hevc|ivf|rm|rmvb|3g2|divx|qt|wtv)");

    private MediaFolder() {}

    public static boolean isNamedAsVideoOrPicture(Path file) {
        String name = "any" + FileName.of(file).extension();
        return Stream.of(VIDEO, PICTURE, OTHER_VISUAL)
                .anyMatch(kind -> kind.matcher(name).matches());
    }

    public static boolean isNamedAsPicture(Path file) {
        return PICTURE.matcher("any" + FileName.of(file).extension()).matches();
    }

    public static List<Path> videos(Path folder) {
        return list(folder, VIDEO.asMatchPredicate());
    }

    public static List<Path> list(Path folder) {
        return list(folder, PICTURE.asMatchPredicate());
    }

    public static List<Path> list(Path folder, Predicate<String> wantedName) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> wantedName.test(file.getFileName().toString()))
                    .map(file -> Map.entry(sortKey(file), file))
                    .sorted(Map.Entry.<String, Path>comparingByKey().thenComparing(Map.Entry.comparingByValue()))
                    .map(Map.Entry::getValue)
                    .toList();
        } catch (IOException e) {
            throw new BadInputException("cannot read " + folder + ": " + Reasons.of(e), e);
        }
    }

    private static String sortKey(Path file) {
        return NUMBER.matcher(file.getFileName().toString())
                .replaceAll(number ->
                        "0".repeat(Math.max(0, SORTED_DIGITS - number.group().length())) + number.group());
    }
}
