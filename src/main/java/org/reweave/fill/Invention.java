package org.reweave.fill;

import org.reweave.image.Frame;
import org.reweave.image.Mask;

/** Gives values to the pixels of a picture that no other picture shows. */
@FunctionalInterface
interface Invention {
    void invent(Frame picture, Mask lost);
}
