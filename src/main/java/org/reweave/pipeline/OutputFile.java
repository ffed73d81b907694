package org.reweave.pipeline;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Reasons;
import org.reweave.fault.RunFailedException;

/**
 * A file that is written under a temporary name and renamed when whole, so that a failure leaves an earlier file as it
 * was. A device or a pipe is written to directly, and never replaced; so is a recording that must survive a crash.
 */
public final class OutputFile implements AutoCloseable {
    private static final Path STANDARD = Path.of("-");

    private final Path name;
    private final Path target;
    private final Path writing;

    private OutputFile(Path name, Path target, Path writing) {
        this.name = name;
        this.target = target;
        this.writing = writing;
    }

    /** Starts a file, with no check of what it would replace: {@link OutputPolicy} makes those. */
    public static OutputFile create(Path path) {
        if (isDeviceOrPipe(path)) {
            return inPlace(path);
        }
        try {
            // Through a link, it is the linked file that the user means to replace.
            Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
            String unique = Long.toUnsignedString(ThreadLocalRandom.current().nextLong(), Character.MAX_RADIX);
            return new OutputFile(path, target, Files.createFile(target.resolveSibling(".reweave-" + unique + ".tmp")));
        } catch (IOException e) {
            throw new BadInputException("cannot write " + path + ": " + Reasons.of(e), e);
        }
    }

    static OutputFile inPlace(Path path) {
        return new OutputFile(path, path.toAbsolutePath(), path.toAbsolutePath());
    }

    public static OutputFile standardOutput() {
        return new OutputFile(STANDARD, STANDARD, STANDARD);
    }

    public static boolean isDeviceOrPipe(Path path) {
        return Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
    }

    /** The name that the user gave. */
    public Path name() {
        return name;
    }

    /** Where the bytes go until {@link #commit}. */
    public Place writing() {
        return writing.equals(STANDARD) ? new Place.Standard() : new Place.File(writing);
    }

    public OutputStream newStream() throws IOException {
        return writing.equals(STANDARD) ? new FileOutputStream(FileDescriptor.out) : Files.newOutputStream(writing);
    }

    /** Writes the whole of a small file. */
    public void write(byte[] bytes) {
        try (OutputStream out = newStream()) {
            out.write(bytes);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public RunFailedException failure(IOException cause) {
        return new RunFailedException("cannot write " + name + ": " + Reasons.of(cause), cause);
    }

    public void commit() {
        if (writing.equals(target)) {
            return;
        }
        try {
            if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(writing, Files.getPosixFilePermissions(target));
            }
            Files.move(writing, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Keeps an unfinished file as {@code NAME.partial.EXT}, or under a numbered name if that is taken. */
    public Optional<Path> commitAsPart() {
        for (int attempt = 1; !writing.equals(target); attempt++) {
            Path part = FileName.tagged(name, ".partial" + (attempt == 1 ? "" : "-" + attempt));
            try {
                if (!Files.exists(part, LinkOption.NOFOLLOW_LINKS)) {
                    return Optional.of(Files.move(writing, part));
                }
            } catch (IOException e) {
                throw failure(e);
            }
        }
        return Optional.empty();
    }

    /** Removes what was not committed. */
    @Override
    public void close() {
        try {
            if (!writing.equals(target)) {
                Files.deleteIfExists(writing);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }
}
