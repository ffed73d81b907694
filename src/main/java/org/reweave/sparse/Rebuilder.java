package org.reweave.sparse;

import org.reweave.image.Frame;
import org.reweave.image.Samples;

/** Makes 8-bit frames from samples. It is owned by one thread. */
public interface Rebuilder extends AutoCloseable {
    /** Takes the next frame's samples, of which there is at least one. */
    void take(Samples samples);

    /** Draws the frame that was taken last. */
    void draw(Frame frame);

    @Override
    default void close() {}
}
