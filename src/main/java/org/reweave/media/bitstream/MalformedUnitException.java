package org.reweave.media.bitstream;

/** A NAL unit ends too soon, or holds a value that none can have. */
public final class MalformedUnitException extends RuntimeException {
    private static final long serialVersionUID = 1;

    MalformedUnitException() {
        super("a NAL unit is malformed");
    }
}
