package org.reweave.exemplar;

import org.reweave.image.Mask;
import org.reweave.image.Picture;

/** A way to invent pixels. It is owned by one thread. */
public interface Completer {
    /** Gives every pixel of the hole a value, without reading what it held. Some pixel must lie outside the hole. */
    void complete(Picture picture, Mask hole);
}
