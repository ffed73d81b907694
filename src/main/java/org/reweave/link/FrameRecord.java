package org.reweave.link;

import java.nio.ByteBuffer;
import org.reweave.image.Frame;
import org.reweave.image.Samples;

/** One frame in a file: a tag, its time and duration, its values, and a checksum. */
record FrameRecord(byte[] bytes) {
    /** Stands in the place of a tag after the last frame, so that a file cut between frames is known as cut. */
    static final byte END = 'E';

    private static final byte TAG = 'F';
    private static final int TIME_AT = 1;
    private static final int DURATION_AT = TIME_AT + Long.BYTES;
    private static final int VALUES_AT = DURATION_AT + Integer.BYTES;

    static int lengthFor(int values) {
        return VALUES_AT + values + Integer.BYTES;
    }

    static FrameRecord of(Frame frame, Samples samples) {
        int values = samples.count() * samples.channels();
        ByteBuffer out = ByteBuffer.allocate(lengthFor(values))
                .put(TAG)
                .putLong(frame.time())
                .putInt((int) Math.min(Integer.MAX_VALUE, frame.duration()))
                .put(samples.values(), 0, values);
        return new FrameRecord(
                out.putInt(Checksum32.of(out.array(), out.position())).array());
    }

    boolean isIntact() {
        return Checksum32.isValid(bytes);
    }

    long time() {
        return ByteBuffer.wrap(bytes).getLong(TIME_AT);
    }

    long duration() {
        return Math.max(1, ByteBuffer.wrap(bytes).getInt(DURATION_AT));
    }

    void copyValues(Samples into) {
        System.arraycopy(bytes, VALUES_AT, into.values(), 0, into.count() * into.channels());
    }
}
