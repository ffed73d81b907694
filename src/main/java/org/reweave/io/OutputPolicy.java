package org.reweave.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;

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

    /** When a file gets its name. */
    public enum Writing {
        WHOLE,
        IN_PLACE
    }

    public OutputPolicy(Existing existing) {
        this.existing = existing;
    }

    /** Marks files as read by the run. All are marked before the first output is opened. */
    public synchronized void protect(List<Path> files) {
        files.forEach(file -> inputs.add(identity(file)));
    }

    /** One that judges alike, and whose outputs this one does not know of. */
    public synchronized OutputPolicy forTrial() {
        return with(existing);
    }

    /** The same for files that this job's earlier runs wrote. */
    public synchronized OutputPolicy replacing() {
        return with(Existing.REPLACE);
    }

    private OutputPolicy with(Existing other) {
        OutputPolicy copy = new OutputPolicy(other);
        copy.inputs.addAll(inputs);
        return copy;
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
            throw new BadInputException(path + " already exists; add " + Setting.OVERWRITE + " to replace it");
        }
    }

    public OutputFile open(Path path) {
        claim(path);
        return OutputFile.create(path, existing);
    }

    /**
     * The same for a file that lies in a folder of the run's own until it is whole, so that a crash litters no other.
     */
    public OutputFile open(Path path, Path workFolder) {
        claim(path);
        return OutputFile.create(path, existing, Optional.of(workFolder));
    }

    /** Writes the whole of a small file. */
    public void write(Path path, byte[] bytes) {
        try (OutputFile file = open(path)) {
            file.write(bytes);
            file.commit();
        }
    }

    /** Opens a file or standard output. A live source's recording is written in place, so that a crash loses little. */
    public OutputFile open(Location location, Writing writing) {
        if (location instanceof Location.Standard) {
            return OutputFile.standardOutput();
        }
        Path path = location.file().orElseThrow(() -> new BadInputException(location + " cannot be written to"));
        claim(path);
        return writing == Writing.IN_PLACE ? OutputFile.inPlace(path) : OutputFile.create(path, existing);
    }

    private synchronized void claim(Path path) {
        check(path);
        if (!OutputFile.isDeviceOrPipe(path) && !outputs.add(identity(path))) {
            throw new BadInputException(path + " is named for two outputs; give each its own file");
        }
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
