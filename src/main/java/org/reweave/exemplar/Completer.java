package org.reweave.exemplar;

/** A way to invent pixels. It is owned by one thread. */
public interface Completer {
    /** Gives every pixel of the hole a value, without reading what it held. */
    void complete(Gap gap);
}
