package org.reweave.io;

import java.nio.file.Path;

/** A file's name in two parts. The extension has its dot, and is empty if there is none. */
public record FileName(String stem, String extension) {
    public static FileName of(Path path) {
        String name = String.valueOf(path.getFileName());
        int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
        return new FileName(name.substring(0, dot), name.substring(dot));
    }

    /** A path with some text before its extension. */
    public static Path tagged(Path path, String tag) {
        FileName name = of(path);
        return path.resolveSibling(name.stem + tag + name.extension);
    }
}
