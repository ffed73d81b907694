package org.reweave;

/** Which frames of a file are encoded anew. The others are copied, and lose nothing. */
public enum Encode {
    /** Only the groups of pictures that hold a change. Where that cannot be done, a warning says why. */
    CHANGED,
    /** Every frame. */
    ALL
}
