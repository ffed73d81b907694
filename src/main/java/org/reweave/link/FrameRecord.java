package org.reweave.link;

import java.nio.ByteBuffer;
import org.reweave.image.Frame;
import org.reweave.image.Samples;

/** One frame in a file: a tag, its time and duration, its values, and a checksum. The buffer is reused. */
final class FrameRecord {
    static final byte TAG = 'F';

    /** Stands in the place of a tag after the last frame, so that a file cut between frames is known as cut. */
    static final byte END = 'E';

    private static final int TIME_AT = 1;
    private static final int DURATION_AT = TIME_AT + Long.BYTES;
    private static final int VALUES_AT = DURATION_AT + Integer.BYTES;

    private final int valueCount;
    private final ByteBuffer buffer;

    FrameRecord(int valueCount) {
        this.valueCount = valueCount;
        buffer = ByteBuffer.allocate(VALUES_AT + valueCount + Integer.BYTES);
    }

    byte[] bytes() {
        return buffer.array();
    }

    byte[] pack(Frame frame, Samples samples) {
        buffer.clear()
                .put(TAG)
                .putLong(frame.time())
                .putInt((int) Math.min(Integer.MAX_VALUE, frame.duration()))
                .put(samples.values(), 0, valueCount);
        return buffer.putInt(Checksum32.of(bytes(), buffer.position())).array();
    }

    boolean isIntact() {
        return buffer.getInt(VALUES_AT + valueCount) == Checksum32.of(bytes(), VALUES_AT + valueCount);
    }

    long time() {
        return buffer.getLong(TIME_AT);
    }

    long duration() {
        return Math.max(1, buffer.getInt(DURATION_AT));
    }

    void copyValues(Samples into) {
        buffer.get(VALUES_AT, into.values(), 0, valueCount);
    }
}
