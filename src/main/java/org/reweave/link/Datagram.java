package org.reweave.link;

/**
 * A run of one frame's samples, with all that it takes to use them alone.
 *
 * @param first the index of its first sample in the frame's sending order, or {@link #END}
 */
record Datagram(SessionId session, int frame, int first, StreamHeader header, long time, int duration, byte[] values) {
    /** Marks the datagram after the last frame, which has no values. */
    static final int END = -1;

    int samples() {
        return values.length / header.channels();
    }
}
