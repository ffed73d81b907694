package org.reweave.link;

import java.nio.ByteBuffer;
import java.util.zip.CRC32;

/** The CRC-32 of zip and PNG. */
final class Checksum32 {
    private Checksum32() {}

    /** Whether some bytes end in the checksum of those before. */
    static boolean isValid(byte[] bytes) {
        int length = bytes.length - Integer.BYTES;
        return ByteBuffer.wrap(bytes).getInt(length) == of(bytes, length);
    }

    static int of(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }
}
