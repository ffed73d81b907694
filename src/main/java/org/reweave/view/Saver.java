package org.reweave.view;

import java.nio.file.Path;
import org.reweave.image.Frame;

/** Saves a picture under a name that no file has yet. */
@FunctionalInterface
public interface Saver {
    /** The kind, such as "mask", goes into the name. */
    Path save(Frame picture, String kind);
}
