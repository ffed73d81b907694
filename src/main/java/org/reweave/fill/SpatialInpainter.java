package org.reweave.fill;

import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Rect;

/** Gives values to the pixels of a picture that no other picture shows. */
@FunctionalInterface
interface SpatialInpainter extends AutoCloseable {
    /**
     * Inpaints within the scene, and from it. Returns false if the result is not ready, and the picture is as it was.
     */
    boolean inpaint(Frame picture, Mask unseen, Rect scene);

    /** Whether what was not ready is now, and should be asked for again. */
    default boolean hasCaughtUp() {
        return false;
    }

    /** Drops a late result that no one has come for. */
    default void forget() {}

    @Override
    default void close() {}
}
