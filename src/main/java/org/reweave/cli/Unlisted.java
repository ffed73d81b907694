package org.reweave.cli;

import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Takes the options that do not apply to a command out of its help, manual page and completion. They are still read,
 * so that a preset or a script may serve several commands.
 */
abstract class Unlisted implements IModelTransformer {
    private static final List<String> FOR_CAPTURE = List.of("--camera-size", "--camera-rate", "--microphone");

    private final List<String> names;

    private Unlisted(String... more) {
        names = Stream.concat(FOR_CAPTURE.stream(), Stream.of(more)).toList();
    }

    @Override
    public final CommandSpec transform(CommandSpec command) {
        for (String name : names) {
            OptionSpec option = command.findOption(name);
            command.remove(option).addOption(option.toBuilder().hidden(true).build());
        }
        return command;
    }

    static final class ForPictures extends Unlisted {
        ForPictures() {
            super(
                    "--from",
                    "--to",
                    "--show",
                    "--track",
                    "--moving",
                    "--lookahead",
                    "--shadows",
                    "--horizon",
                    "--flow-lines",
                    "--codec",
                    "--crf",
                    "--bitrate",
                    "--effort",
                    "--encode",
                    "--format",
                    "--segment",
                    "--encoder-device",
                    "--timeout",
                    "--strict-tls",
                    "--ca-file");
        }
    }

    static final class ForSparseStreams extends Unlisted {
        ForSparseStreams() {
            super("--input-option", "--encode");
        }
    }
}
