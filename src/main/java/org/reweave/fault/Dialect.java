package org.reweave.fault;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The words in which a message names a {@link Setting}: those that its reader could have typed. */
public enum Dialect {
    COMMAND_LINE,
    JAVA;

    private static final Pattern PLACEHOLDER = Pattern.compile(
            Stream.of(Setting.values()).map(Setting::name).collect(Collectors.joining("|", "\\{\\{(", "):(.*?)}}")));

    /** Marks the listener of the command line. Every other belongs to a Java program. */
    public interface CommandLineListener {}

    public static Dialect of(Object listener) {
        return listener instanceof CommandLineListener ? COMMAND_LINE : JAVA;
    }

    public String render(@Nullable String message) {
        return PLACEHOLDER.matcher(String.valueOf(message)).replaceAll(placeholder -> {
            Setting setting = Setting.valueOf(placeholder.group(1));
            String value = placeholder.group(2);
            return Matcher.quoteReplacement(this == JAVA ? setting.inJava(value) : setting.asOption(value));
        });
    }
}
