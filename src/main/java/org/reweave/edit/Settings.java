package org.reweave.edit;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import org.reweave.edit.preview.Transport;
import org.reweave.fault.Warnings;
import org.reweave.io.Folders;
import org.reweave.io.OutputPolicy;
import org.reweave.job.ProjectJobs;

/**
 * What the editor was started with.
 *
 * @param existing whether the first output may replace a file without asking
 * @param grow what a project's holes are widened by, in place of its own
 * @param stateFolder where unsaved work and the demo clips are kept
 * @param sound gives a video's sound
 */
public record Settings(
        ProjectJobs jobs,
        Optional<Path> output,
        OutputPolicy.Existing existing,
        OptionalInt grow,
        Path stateFolder,
        BiFunction<Path, Warnings, Transport.Sound> sound) {
    /** The place that the system has for a program's state. */
    public static Path usualStateFolder() {
        String usual = System.getProperty("os.name").startsWith("Mac") ? "Library/Application Support" : ".local/state";
        return variable("XDG_STATE_HOME")
                .or(() -> variable("LOCALAPPDATA"))
                .map(Path::of)
                .orElse(Folders.home().resolve(usual))
                .resolve("reweave");
    }

    private static Optional<String> variable(String name) {
        return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty());
    }

    Path demoFolder() {
        return stateFolder.resolve("demo");
    }

    int threads() {
        return jobs.reading().threads();
    }
}
