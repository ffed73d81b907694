package org.reweave;

import java.nio.file.Path;
import java.util.Optional;
import org.reweave.io.Location;

/** A file, a URL, a camera, or standard input or output. */
public final class Address {
    private final Location location;

    private Address(Location location) {
        this.location = location;
    }

    /** A file or a folder, whatever its name looks like. */
    public static Address of(Path path) {
        return new Address(new Location.File(path));
    }

    /** Reads {@code SCHEME://…}, {@code camera:N} or {@code -}. Any other text is a file's name. */
    public static Address parse(String text) {
        return new Address(Location.parse(text));
    }

    /** The file or folder, if it is one. */
    public Optional<Path> file() {
        return location.file();
    }

    Location location() {
        return location;
    }

    /** The address, with passwords and keys masked. */
    @Override
    public String toString() {
        return location.toString();
    }
}
