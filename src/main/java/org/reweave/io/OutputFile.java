package org.reweave.io;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Reasons;
import org.reweave.fault.RunFailedException;

/**
 * A file that is written under a temporary name and renamed when whole, so that a failure leaves an earlier file as it
 * was. A device or a pipe is written to directly, and never replaced; so is a recording that must survive a crash.
 */
public final class OutputFile implements AutoCloseable {
    /** What stands before the extension of a file that was stopped before its end. */
    public static final String PARTIAL = ".partial";

    /** The extension of a file that is being written. */
    public static final String TEMPORARY = ".tmp";

    private static final Path STANDARD = Path.of("-");

    private final Path name;
    private final Path target;
    private final Path writing;
    private final OutputPolicy.Existing existing;
    private volatile boolean finished;

    private OutputFile(Path name, Path target, Path writing, OutputPolicy.Existing existing) {
        this.existing = existing;
        this.name = name;
        this.target = target;
        this.writing = writing;
    }

    /** Starts a file, with no check of what has its name now: {@link OutputPolicy} makes those. */
    public static OutputFile create(Path path, OutputPolicy.Existing existing) {
        return create(path, existing, Optional.empty());
    }

    /** The folder for the unfinished file must be on the same file system. */
    static OutputFile create(Path path, OutputPolicy.Existing existing, Optional<Path> workFolder) {
        if (isDeviceOrPipe(path)) {
            return inPlace(path);
        }
        try {
            // Through a link, it is the linked file that the user means to replace.
            Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
            String unique = Long.toUnsignedString(ThreadLocalRandom.current().nextLong(), Character.MAX_RADIX);
            String name = ".reweave-" + unique + TEMPORARY;
            Path writing = workFolder.map(folder -> folder.resolve(name)).orElse(target.resolveSibling(name));
            return new OutputFile(path, target, Files.createFile(writing), existing);
        } catch (IOException e) {
            throw new BadInputException("cannot write " + path + ": " + Reasons.of(e), e);
        }
    }

    static OutputFile inPlace(Path path) {
        return new OutputFile(path, path.toAbsolutePath(), path.toAbsolutePath(), OutputPolicy.Existing.REPLACE);
    }

    public static OutputFile standardOutput() {
        return new OutputFile(STANDARD, STANDARD, STANDARD, OutputPolicy.Existing.REPLACE);
    }

    public static boolean isDeviceOrPipe(Path path) {
        return Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
    }

    /** The name that the user gave. */
    public Path name() {
        return name;
    }

    /** Where the bytes go until {@link #commit}. */
    public Location writing() {
        return writing.equals(STANDARD) ? new Location.Standard() : new Location.File(writing);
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

    /** Gives the file its name. If that fails, the file is kept, and the failure says where. */
    public void commit() {
        if (writing.equals(target)) {
            return;
        }
        finished = true;
        try {
            if (existing == OutputPolicy.Existing.KEEP && Files.exists(target)) {
                throw new IOException("something else took that name meanwhile");
            }
            copyPermissions();
            Files.move(writing, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            if (!Files.exists(writing)) {
                throw failure(e);
            }
            throw new RunFailedException(
                    "cannot write " + name + ": " + Reasons.of(e) + "; the finished file is " + keepAs(".finished"), e);
        }
    }

    private void copyPermissions() throws IOException {
        if (Files.isRegularFile(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
            Set<PosixFilePermission> wanted = Files.getPosixFilePermissions(target);
            // A file system without permissions shows the same for all files, and may refuse to set any.
            if (!wanted.equals(Files.getPosixFilePermissions(writing))) {
                Files.setPosixFilePermissions(writing, wanted);
            }
        }
    }

    /** Keeps an unfinished file as {@code NAME.partial.EXT}, unless it was written in place. */
    public Optional<Path> commitAsPart() {
        finished = true;
        return writing.equals(target) ? Optional.empty() : Optional.of(keepAs(PARTIAL));
    }

    /** Returns where the file then is: under a tagged name that was free, or else under its temporary one. */
    private Path keepAs(String tag) {
        Path free = Stream.iterate(1, attempt -> attempt + 1)
                .map(attempt -> FileName.tagged(name, attempt == 1 ? tag : tag + "-" + attempt))
                .filter(path -> !Files.exists(path, LinkOption.NOFOLLOW_LINKS))
                .findFirst()
                .orElseThrow();
        try {
            return Files.move(writing, free);
        } catch (IOException e) {
            return writing;
        }
    }

    /** Removes a file that was never finished. */
    @Override
    public void close() {
        try {
            if (!finished && !writing.equals(target)) {
                Files.deleteIfExists(writing);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }
}
