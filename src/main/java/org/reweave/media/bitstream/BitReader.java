package org.reweave.media.bitstream;

/** Reads the bits of a NAL unit, from which emulation prevention has been taken. */
final class BitReader {
    private final byte[] bytes;
    private int position;

    BitReader(byte[] bytes) {
        this.bytes = bytes;
    }

    int position() {
        return position;
    }

    BitReader skip(int bits) {
        position += bits;
        return this;
    }

    /** A field of at most 31 bits. */
    int read(int bits) {
        if (position + bits > Byte.SIZE * bytes.length) {
            throw new MalformedUnitException();
        }
        int value = 0;
        for (int end = position + bits; position < end; position++) {
            value = value << 1 | (bytes[position >> 3] >> (7 - (position & 7)) & 1);
        }
        return value;
    }

    /** An unsigned Exp-Golomb code. */
    int readGolomb() {
        int zeros = 0;
        while (read(1) == 0) {
            if (++zeros == Integer.SIZE - 1) {
                throw new MalformedUnitException();
            }
        }
        return (1 << zeros) - 1 + read(zeros);
    }
}
