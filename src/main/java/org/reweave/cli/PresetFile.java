package org.reweave.cli;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.reweave.Preset;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Reasons;
import picocli.CommandLine.ParseResult;

/** A user's preset: a properties file whose keys are option names. It gives the options that were not typed. */
final class PresetFile {
    /** These say how to work. What to read, write and replace is for the command line alone. */
    private static final List<String> KEYS = List.of(
            "lookahead",
            "horizon",
            "flow-lines",
            "method",
            "patch",
            "priority",
            "norm",
            "device",
            "threads",
            "grow",
            "codec",
            "crf",
            "bitrate",
            "lossless",
            "effort",
            "encode",
            "format");

    /** Typing one of these sets all of them aside. */
    private static final Set<String> QUALITIES = Set.of("crf", "bitrate", "lossless");

    private PresetFile() {}

    static Optional<Preset> builtIn(String name) {
        return Stream.of(Preset.values())
                .filter(preset -> preset.name().equalsIgnoreCase(name.strip()))
                .findAny();
    }

    /** The preset file of a parsed command, if it has one. */
    static Optional<String> nameIn(ParseResult command) {
        return command.matchedOptionValue("--preset", Optional.<String>empty())
                .filter(name -> builtIn(name).isEmpty());
    }

    /** The arguments that a parsed command's preset file adds to it; none if it has no such file. */
    static List<String> arguments(ParseResult command) {
        Optional<String> name = nameIn(command);
        if (name.isEmpty()) {
            return List.of();
        }
        Properties keys = read(name.get());
        List<String> arguments = new ArrayList<>();
        for (String key : new TreeSet<>(keys.stringPropertyNames())) {
            if (!KEYS.contains(key)) {
                throw new BadInputException("the preset " + name.get() + " has the unknown key '" + key
                        + "'; the keys are " + String.join(", ", KEYS));
            }
            if ((QUALITIES.contains(key) ? QUALITIES : Set.of(key))
                    .stream().noneMatch(typed -> command.hasMatchedOption("--" + typed))) {
                arguments.add("--" + key + "=" + keys.getProperty(key).strip().replaceFirst("^([\"'])(.*)\\1$", "$2"));
            }
        }
        return arguments;
    }

    private static Properties read(String name) {
        try {
            Properties keys = new Properties();
            keys.load(new StringReader(TextFiles.read(Path.of(name)).replace('\u00A0', ' ')));
            return keys;
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot read the preset " + name + ": " + Reasons.of(e) + "; give live, balanced, best or a file",
                    e);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("the preset " + name + " is not a file of 'key = value' lines", e);
        }
    }
}
