package org.reweave.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.reweave.io.OutputPolicy;
import picocli.CommandLine.Model.CommandSpec;

/** A job guards the files that it reads, but knows nothing of those that its settings came from. */
final class SettingsFiles {
    private SettingsFiles() {}

    /** Refuses outputs that would replace a command's preset or argument files. */
    static void protect(CommandSpec command, Stream<Path> outputs) {
        OutputPolicy policy = new OutputPolicy(OutputPolicy.Existing.REPLACE);
        policy.protect(((Main) command.root().userObject()).argumentFiles());
        policy.protect(PresetFile.nameIn(command.commandLine().getParseResult()).map(Path::of).stream()
                .toList());
        outputs.filter(Files::isRegularFile).forEach(policy::check);
    }
}
