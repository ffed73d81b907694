package org.reweave.mask.find;

import java.util.function.Consumer;
import org.reweave.image.Frame;

/** Frames that can be read as often as is needed, and are the same each time. */
@FunctionalInterface
public interface Footage {
    /** Each frame is valid during the call that it is given to. */
    void read(Consumer<Frame> viewer);
}
