package org.reweave.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Model.CommandSpec;

/** Writes the manual page and the shell's completion for the package. The build runs it. */
public final class ShellFiles {
    private ShellFiles() {}

    /** Takes the package's {@code share} folder. */
    public static void main(String[] args) throws IOException {
        CommandSpec commands = Main.commands().getCommandSpec();
        write(Path.of(args[0], "man/man1/reweave.1"), ManPage.of(commands));
        write(Path.of(args[0], "bash-completion/completions/reweave"), Completion.of(commands));
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.resolve("..").normalize());
        Files.writeString(file, text);
    }
}
