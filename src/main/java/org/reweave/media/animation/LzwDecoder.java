package org.reweave.media.animation;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** The inverse of {@link LzwEncoder}. A string is kept as its place in the output, where it has already appeared. */
final class LzwDecoder {
    private static final int MOST_BITS = 12;

    private final ByteBuffer codes;
    private final int[] starts = new int[1 << MOST_BITS];
    private final int[] lengths = new int[1 << MOST_BITS];
    private int pendingBits;
    private int pendingCount;

    private LzwDecoder(byte[] codes) {
        this.codes = ByteBuffer.wrap(codes);
    }

    /** So many indices, or those that come before the end of the codes or before damage. */
    static byte[] decode(byte[] codes, int rootBits, int count) {
        byte[] indices = new byte[count];
        int found = rootBits < 1 || rootBits > Byte.SIZE ? 0 : new LzwDecoder(codes).fill(indices, 1 << rootBits);
        return Arrays.copyOf(indices, found);
    }

    private int fill(byte[] indices, int clearCode) {
        int at = 0;
        // The code that is being defined: the last string, and the first index of the next.
        int newest = clearCode + 1;
        while (at < indices.length) {
            int code = take(Math.min(MOST_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(newest)));
            if (code < 0 || code == clearCode + 1 || code > newest) {
                break;
            }
            if (code == clearCode) {
                newest = clearCode + 1;
                continue;
            }
            int length = code < clearCode ? 1 : Math.min(lengths[code], indices.length - at);
            for (int i = 0; i < length; i++) {
                indices[at + i] = code < clearCode ? (byte) code : indices[starts[code] + i];
            }
            if (++newest < starts.length) {
                starts[newest] = at;
                lengths[newest] = length + 1;
            }
            at += length;
        }
        return at;
    }

    /** The next code, or -1. */
    private int take(int bits) {
        for (; pendingCount < bits; pendingCount += Byte.SIZE) {
            if (!codes.hasRemaining()) {
                return -1;
            }
            pendingBits |= (codes.get() & 0xFF) << pendingCount;
        }
        int code = pendingBits & ((1 << bits) - 1);
        pendingBits >>>= bits;
        pendingCount -= bits;
        return code;
    }
}
