package org.reweave.edit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.reweave.edit.document.Draft;
import org.reweave.fault.BadInputException;
import org.reweave.io.FileName;
import org.reweave.io.Folders;
import org.reweave.io.NumberedName;
import org.reweave.project.Project;
import org.reweave.project.ProjectReader;

/**
 * What is to be opened: a video or a photograph, a project, or work that was left behind.
 *
 * @param input takes the place of the one that the project names
 * @param project one that does not exist yet is where a new one will be saved
 */
public record Opening(Optional<Path> input, Optional<Path> project, Optional<Recovery.Leftover> leftover) {
    static final String PROJECT_EXTENSION = ".json";

    /** How it turned out. */
    sealed interface Outcome {}

    /**
     * All that was read.
     *
     * @param saved what the project's file holds, where the draft holds what was left behind
     * @param files those of the project
     */
    record Opened(
            Clip clip,
            Draft saved,
            Draft draft,
            Optional<Path> projectFile,
            List<Path> files,
            Optional<Recovery.Leftover> restored)
            implements Outcome {
        boolean isKeptIn(Optional<Path> file) {
            return file.isPresent() && file.map(Folders::real).equals(projectFile.map(Folders::real));
        }

        /** Only work on the same input, and never such that saving it would replace another project. */
        boolean mayRestore(Recovery.Leftover leftover) {
            boolean fits = projectFile.isEmpty()
                    || isKeptIn(leftover.savedAs())
                    || (files.isEmpty() && leftover.savedAs().isEmpty());
            return fits && restored.isEmpty() && leftover.isOf(clip.file());
        }
    }

    /** The project is sound, but names no input, or one that is not there. */
    record InputMissing(Optional<Path> named) implements Outcome {}

    /** A project if it is named like one, and else an input. */
    public static Opening of(Path file) {
        return isProject(file)
                ? new Opening(Optional.empty(), Optional.of(file), Optional.empty())
                : new Opening(Optional.of(file), Optional.empty(), Optional.empty());
    }

    public static Opening of(Recovery.Leftover leftover) {
        return new Opening(Optional.empty(), leftover.savedAs(), Optional.of(leftover));
    }

    static boolean isProject(Path file) {
        return FileName.of(file).extension().equalsIgnoreCase(PROJECT_EXTENSION);
    }

    Opening withInput(Path file) {
        return new Opening(Optional.of(file), project, leftover);
    }

    String name() {
        return String.valueOf(input.or(() -> leftover.map(Recovery.Leftover::input))
                .or(() -> project)
                .orElseThrow()
                .getFileName());
    }

    Outcome read(Function<Path, Clip> clips) {
        Optional<ProjectReader> reader = project.filter(
                        file -> Files.exists(file) || (input.isEmpty() && leftover.isEmpty()))
                .map(ProjectReader::new);
        Optional<Project> saved = reader.flatMap(this::readSaved);
        Optional<Project> newest = leftover.map(
                        left -> new ProjectReader(left.project()).read().withRealPaths())
                .or(() -> saved);
        Optional<Path> named = newest.flatMap(Project::input);
        Optional<Path> file = input.or(() ->
                named.filter(path -> Files.exists(path) || NumberedName.of(path).isPresent()));
        if (file.isEmpty()) {
            return new InputMissing(named.map(Path::normalize));
        }
        Clip clip = clips.apply(file.get());
        newest.ifPresent(stored -> clip.requireSameAs(
                stored.video(), leftover.isPresent() ? "the unsaved work" : "the project " + project.orElseThrow()));
        boolean relinked = !saved.flatMap(Project::input).map(Folders::real).equals(file.map(Folders::real));
        return new Opened(
                clip,
                // A project whose input has moved has a change to save.
                saved.filter(any -> !relinked).map(Draft::of).orElse(Draft.EMPTY),
                newest.map(Draft::of).orElse(Draft.EMPTY),
                project,
                reader.map(ProjectReader::files).orElse(List.of()),
                leftover);
    }

    /** Work that was left behind is whole by itself, whatever has become of the project. */
    private Optional<Project> readSaved(ProjectReader reader) {
        try {
            return Optional.of(reader.read());
        } catch (BadInputException e) {
            if (leftover.isEmpty()) {
                throw e;
            }
            return Optional.empty();
        }
    }
}
