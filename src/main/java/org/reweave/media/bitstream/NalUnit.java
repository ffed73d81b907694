package org.reweave.media.bitstream;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** One unit of a stream, from its header on, as it is stored. Units with the same bytes are equal. */
public record NalUnit(ByteBuffer bytes) {
    /** What follows two zero bytes, so that they cannot begin a start code. */
    static final byte ESCAPE = 3;

    int size() {
        return bytes.limit();
    }

    int byteAt(int index) {
        if (index >= size()) {
            throw new MalformedUnitException();
        }
        return bytes.get(index) & 0xFF;
    }

    /** Without emulation prevention, and without the zero bytes that may follow the stop bit. */
    byte[] unescaped() {
        byte[] plain = new byte[size()];
        int length = 0;
        int end = 0;
        int zeros = 0;
        for (int i = 0; i < plain.length; i++) {
            byte value = bytes.get(i);
            if (zeros < 2 || value != ESCAPE) {
                plain[length++] = value;
                end = value == 0 ? end : length;
            }
            zeros = value == 0 ? zeros + 1 : 0;
        }
        return Arrays.copyOf(plain, end);
    }
}
