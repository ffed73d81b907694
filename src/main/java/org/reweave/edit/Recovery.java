package org.reweave.edit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.reweave.concurrent.LatestWork;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Reasons;
import org.reweave.fault.Warnings;
import org.reweave.io.Folders;
import org.reweave.io.OutputPolicy;
import org.reweave.project.Project;
import org.reweave.project.ProjectReader;
import org.reweave.project.ProjectWriter;

/**
 * Keeps unsaved work as a project in a folder of its own, which is written in the background after each change. The
 * folder names the process that owns it, so that another editor offers only what was left behind.
 */
public final class Recovery implements AutoCloseable {
    private static final String PROJECT = "unsaved.json";
    private static final String OWNER = "owner.txt";
    private static final String SAVED_AS = "saved-as.txt";

    private final Path folder;
    private final LatestWork work;
    private volatile boolean failing;

    /**
     * Work that an editor left behind.
     *
     * @param savedAs the project that it was a change of
     */
    public record Leftover(Path folder, Path input, Optional<Path> savedAs, Instant time) {
        /** Its project's, or else its input's. */
        public String name() {
            return String.valueOf(savedAs.orElse(input).getFileName());
        }

        public String when() {
            return DateTimeFormatter.ofPattern("d MMMM, HH:mm", Locale.ENGLISH)
                    .format(time.atZone(ZoneId.systemDefault()));
        }

        Path project() {
            return folder.resolve(PROJECT);
        }

        /** Also if that file has been moved since. */
        boolean isOf(Path file) {
            return Files.exists(input)
                    ? input.equals(Folders.real(file))
                    : Objects.equals(input.getFileName(), file.getFileName());
        }

        void discard() {
            deleteAllBut(folder, Set.of());
        }
    }

    /** It takes over a leftover's folder, if it is given one. */
    Recovery(Path stateFolder, Optional<Leftover> restored, Warnings warnings) {
        folder = restored.map(Leftover::folder)
                .orElse(rootIn(stateFolder).resolve(UUID.randomUUID().toString()));
        work = new LatestWork(
                "recovery",
                failure -> {
                    if (!failing) {
                        warnings.warn("unsaved work would not survive a crash: " + Reasons.ofFailure(failure));
                    }
                    failing = true;
                },
                () -> {});
    }

    private static Path rootIn(Path stateFolder) {
        return stateFolder.toAbsolutePath().normalize().resolve("recovery");
    }

    /** The newest first. */
    static List<Leftover> leftovers(Path stateFolder) {
        try (Stream<Path> folders = Files.list(rootIn(stateFolder))) {
            return folders.flatMap(folder -> leftoverIn(folder).stream())
                    .sorted(Comparator.comparing(Leftover::time).reversed())
                    .toList();
        } catch (IOException none) {
            return List.of();
        }
    }

    private static Optional<Leftover> leftoverIn(Path folder) {
        Path project = folder.resolve(PROJECT);
        try {
            if (textOf(folder.resolve(OWNER)).filter(Recovery::isRunning).isPresent()) {
                return Optional.empty();
            }
            Instant time = Files.getLastModifiedTime(project).toInstant();
            Optional<Path> savedAs = textOf(folder.resolve(SAVED_AS)).map(Path::of);
            return new ProjectReader(project)
                    .readInput()
                    .map(input -> new Leftover(folder, Folders.real(input), savedAs, time));
        } catch (IOException | BadInputException | InvalidPathException unusable) {
            return Optional.empty();
        }
    }

    private static Optional<String> textOf(Path file) throws IOException {
        return Files.exists(file) ? Optional.of(Files.readString(file)) : Optional.empty();
    }

    /** A process's number is used again, so its start belongs to its name. */
    private static String nameOf(ProcessHandle process) {
        return process.pid() + " "
                + process.info().startInstant().map(Instant::getEpochSecond).orElse(0L);
    }

    private static boolean isRunning(String name) {
        return name.matches("\\d{1,18} .*")
                && ProcessHandle.of(Long.parseLong(name.substring(0, name.indexOf(' '))))
                        // One that was killed and not yet waited for has no command.
                        .filter(process -> nameOf(process).equals(name)
                                && process.info().command().isPresent())
                        .isPresent();
    }

    void keep(Project project, Optional<Path> savedAs) {
        work.submit(() -> {
            Folders.make(folder);
            OutputPolicy policy = new OutputPolicy(OutputPolicy.Existing.REPLACE);
            policy.write(folder.resolve(OWNER), nameOf(ProcessHandle.current()).getBytes(UTF_8));
            savedAs.ifPresent(file -> policy.write(
                    folder.resolve(SAVED_AS), file.toAbsolutePath().toString().getBytes(UTF_8)));
            ProjectWriter writer = new ProjectWriter(folder.resolve(PROJECT));
            policy.write(folder.resolve(PROJECT), writer.write(project));
            Set<Path> used = new HashSet<>(writer.masks());
            Stream.of(PROJECT, OWNER, SAVED_AS).map(folder::resolve).forEach(used::add);
            deleteAllBut(folder, used);
            failing = false;
        });
    }

    /** There is nothing to recover any more. */
    void clear() {
        work.submit(() -> deleteAllBut(folder, Set.of()));
    }

    /** What cannot be deleted, such as a folder that still holds something, does no harm. */
    private static void deleteAllBut(Path folder, Set<Path> kept) {
        try (Stream<Path> files = Files.walk(folder)) {
            files.filter(file -> !kept.contains(file))
                    .sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException | UncheckedIOException absent) {
            return;
        }
    }

    /** Finishes writing, and leaves what is kept to the next editor. */
    @Override
    public void close() {
        work.finish();
        folder.resolve(OWNER).toFile().delete();
    }
}
