package org.reweave.media.piece;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.reweave.io.FileDigest;

/** How a container is told to pass over the bytes of a label. */
public enum Padding {
    /** MP4's {@code free} box. */
    FREE_BOX(0x0000_00BC_6672_6565L),
    /** Matroska's Void element. */
    VOID_ELEMENT(0xEC02_0000_0000_00B4L),
    /** A transport stream's null packet. */
    NULL_PACKET(0x471F_FF10_FFFF_FFFFL);

    /** The size of a transport stream's packets, which the others can have too. */
    static final int BYTES = 188;

    /** FFmpeg writes the size that follows it in eight bytes. */
    private static final int SEGMENT_ID = 0x1853_8067;

    private final long header;

    Padding(long header) {
        this.header = header;
    }

    /** Readies a finished file for padding at its end. Matroska's lies within the Segment, whose size must say so. */
    void makeRoomIn(FileChannel file) throws IOException {
        if (this != VOID_ELEMENT) {
            return;
        }
        ByteBuffer start = FileDigest.block(file, 0, BYTES);
        for (int at = 0; at < start.limit() - Integer.BYTES - Long.BYTES; at++) {
            if (start.getInt(at) == SEGMENT_ID) {
                int sizeAt = at + Integer.BYTES;
                file.write(ByteBuffer.allocate(Long.BYTES).putLong(0, start.getLong(sizeAt) + BYTES), sizeAt);
                return;
            }
        }
    }

    /** The first eight bytes. */
    long header() {
        return header;
    }
}
