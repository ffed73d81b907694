package org.reweave.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The files that come in the program's own jar. */
public final class Resources {
    private Resources() {}

    /** The name is relative to {@code org/reweave}. */
    public static byte[] bytesOf(String name) {
        try (InputStream in = requireNonNull(Resources.class.getResourceAsStream("/org/reweave/" + name), name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String textOf(String name) {
        return new String(bytesOf(name), UTF_8);
    }
}
