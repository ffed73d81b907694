package org.reweave.mask;

import org.reweave.image.Mask;
import org.reweave.pipeline.FrameWindow;

/** Marks the pixels that are to be filled. It is asked once for each frame, in order, by the mask stage's thread. */
public interface MaskSource extends AutoCloseable {
    /** Adds this source's pixels for the current frame. */
    void addTo(Mask hole, FrameWindow frames);

    /** How many later frames this source would like to see. It must work with fewer. */
    default int lookahead() {
        return 0;
    }

    /** Whether the user would be surprised if it marked nothing. */
    default boolean isExpectedToFind() {
        return true;
    }

    default void endOfStream() {}

    @Override
    default void close() {}
}
