package org.reweave.exemplar;

/** A method of spatial inpainting. It is owned by one thread. */
public interface Completer {
    /** Gives every pixel of the hole a value, without reading what it held. */
    void complete(InpaintingTask gap);
}
