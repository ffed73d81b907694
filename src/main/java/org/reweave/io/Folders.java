package org.reweave.io;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Reasons;
import org.reweave.fault.RunFailedException;

/** Makes, finds and deletes folders. */
public final class Folders {
    private Folders() {}

    /** An absolute path in which the folders' links are followed, as far as the folders exist. */
    public static Path real(Path file) {
        Path absolute = file.toAbsolutePath();
        Path folder = absolute.getParent();
        if (folder == null) {
            return absolute;
        }
        try {
            return folder.toRealPath().resolve(absolute.getFileName());
        } catch (IOException missing) {
            return absolute.normalize();
        }
    }

    /** As the shell has it, which Java's own property need not be. */
    public static Path home() {
        String own = System.getenv().getOrDefault("HOME", "");
        return Path.of(own.isEmpty() ? System.getProperty("user.home") : own);
    }

    /** Deletes a file, or a folder with all that it holds. Links are not followed. */
    public static void delete(Path path) {
        try (Stream<Path> tree = Files.walk(path)) {
            for (Path each : tree.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(each);
            }
        } catch (IOException e) {
            throw new RunFailedException("cannot delete " + path + ": " + Reasons.of(e), e);
        }
    }

    public static void make(Path folder) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (FileAlreadyExistsException e) {
            throw new BadInputException(e.getFile() + " is a file, where a folder is needed", e);
        } catch (IOException e) {
            throw new BadInputException("cannot make the folder " + folder + ": " + Reasons.of(e), e);
        }
    }
}
