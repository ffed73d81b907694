package org.reweave.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Reasons;

/**
 * Replaces each {@code @FILE} by the arguments in that file. A backslash there is an ordinary character, as on Windows.
 */
final class ArgumentFiles {
    private static final Pattern PIECE = Pattern.compile(
            "\\s*(?:#[^\\r\\n]*|((?:\"[^\"\\r\\n]*\"|“[^”\\r\\n]*”|(?<![^\\s=])'[^'\\r\\n]*'|\\S)++))",
            Pattern.UNICODE_CHARACTER_CLASS);
    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"|“([^”]*)”|(?<![^=])'([^']*)'");

    private ArgumentFiles() {}

    /** A name that starts with @ is written {@code ./@name}. */
    static List<String> expand(String[] arguments) {
        return Stream.of(arguments)
                .flatMap(argument -> namesFile(argument) ? read(argument.substring(1)) : Stream.of(argument))
                .toList();
    }

    static Stream<Path> filesOf(String[] arguments) {
        return Stream.of(arguments).filter(ArgumentFiles::namesFile).map(argument -> Path.of(argument.substring(1)));
    }

    private static boolean namesFile(String argument) {
        return argument.length() > 1 && argument.startsWith("@");
    }

    private static Stream<String> read(String name) {
        try {
            return PIECE.matcher(TextFiles.read(Path.of(name)))
                    .results()
                    .flatMap(piece -> Stream.ofNullable(piece.group(1)))
                    .map(word -> QUOTED.matcher(word).replaceAll("$1$2$3"));
        } catch (IOException e) {
            throw new BadInputException("cannot read the argument file " + name + ": " + Reasons.of(e), e);
        }
    }
}
