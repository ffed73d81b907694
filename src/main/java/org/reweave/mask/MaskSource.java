package org.reweave.mask;

import org.reweave.image.Mask;
import org.reweave.pipeline.Neighbourhood;

/** One way of telling what to remove. It is asked once for each frame, in order, by the mask stage's thread. */
public interface MaskSource extends AutoCloseable {
    /** Adds this source's pixels for the current frame. */
    void addTo(Mask hole, Neighbourhood frames);

    default void endOfStream() {}

    @Override
    default void close() {}
}
