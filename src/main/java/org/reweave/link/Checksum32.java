package org.reweave.link;

import java.util.zip.CRC32;

/** The CRC-32 of zip and PNG. */
final class Checksum32 {
    private Checksum32() {}

    static int of(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }
}
