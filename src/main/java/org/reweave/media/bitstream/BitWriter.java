package org.reweave.media.bitstream;

import java.nio.ByteBuffer;

/** Writes the bits of a NAL unit, and adds emulation prevention. */
final class BitWriter {
    private final byte[] bytes;
    private int length;
    private int zeroBytes;
    private long pending;
    private int pendingBits;

    /** For at most so many bytes, emulation prevention apart. */
    BitWriter(int capacity) {
        bytes = new byte[capacity * 3 / 2 + 1];
    }

    void write(int value, int bits) {
        pending = pending << bits | value;
        for (pendingBits += bits; pendingBits >= Byte.SIZE; pendingBits -= Byte.SIZE) {
            append((int) (pending >> (pendingBits - Byte.SIZE)) & 0xFF);
        }
    }

    void writeGolomb(int value) {
        write(value + 1, 2 * (Integer.SIZE - Integer.numberOfLeadingZeros(value + 1)) - 1);
    }

    /** The bits from one position up to another. */
    void copy(byte[] source, int from, int to) {
        for (int at = from; at < to; ) {
            int left = Byte.SIZE - (at & 7);
            int bits = Math.min(left, to - at);
            write(source[at >> 3] >> (left - bits) & ((1 << bits) - 1), bits);
            at += bits;
        }
    }

    private void append(int value) {
        if (zeroBytes == 2 && value <= NalUnit.ESCAPE) {
            bytes[length++] = NalUnit.ESCAPE;
            zeroBytes = 0;
        }
        bytes[length++] = (byte) value;
        zeroBytes = value == 0 ? zeroBytes + 1 : 0;
    }

    /** Pads the last byte, which must hold the stop bit. */
    NalUnit finish() {
        write(0, -pendingBits & 7);
        return new NalUnit(ByteBuffer.wrap(bytes, 0, length).slice());
    }
}
