package org.reweave.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.reweave.fault.BadInputException;

/** Decides which files a run may write: never one that it reads, and an existing one only by leave. */
public final class OutputPolicy {
    private final Set<Object> inputs = new HashSet<>();
    private final Set<Object> outputs = new HashSet<>();
    private final Existing existing;

    /** What becomes of a file that has an output's name. */
    public enum Existing {
        KEEP,
        REPLACE
    }

    public OutputPolicy(Existing existing) {
        this.existing = existing;
    }

    /** Marks files as read by the run. All are marked before the first output is opened. */
    public synchronized void protect(List<Path> files) {
        files.forEach(file -> inputs.add(identity(file)));
    }

    /** Refuses a path that may not be written. */
    public synchronized void check(Path path) {
        if (Files.isDirectory(path)) {
            throw new BadInputException(path + " is a folder; name a file to write");
        }
        if (!Files.isRegularFile(path)) {
            return;
        }
        if (inputs.contains(identity(path))) {
            throw new BadInputException(path + " is an input of this run; write to another file");
        }
        if (existing == Existing.KEEP) {
            throw new BadInputException(path + " already exists; add --overwrite to replace it");
        }
    }

    public synchronized OutputFile open(Path path) {
        check(path);
        if (!OutputFile.isDeviceOrPipe(path) && !outputs.add(identity(path))) {
            throw new BadInputException(path + " is named for two outputs; give each its own file");
        }
        return OutputFile.create(path);
    }

    /** The same for every name of a file, links of both kinds included. */
    private static Object identity(Path path) {
        try {
            Object key = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
            return key != null ? key : path.toRealPath();
        } catch (IOException missing) {
            return path.toAbsolutePath().normalize();
        }
    }
}
