package org.reweave.media.animation;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/** GIF's Lempel-Ziv-Welch code: up to 12 bits, lowest bit first, in sub-blocks. */
final class LzwEncoder {
    private static final int MOST_CODES = 1 << 12;

    /** At 256 times a string's code plus an index: the code of the string that is longer by that index, or 0. */
    private final short[] longer = new short[MOST_CODES << Byte.SIZE];

    /** Where each code stands in that table, so that clearing need not go through all of it. */
    private final int[] places = new int[MOST_CODES];

    private final ByteArrayOutputStream codes = new ByteArrayOutputStream();
    private int clearCode;
    private int nextCode;
    private int pendingBits;
    private int pendingCount;

    /** Writes an image's data. There must be at least one index, and each must fit in the bits. */
    void encode(byte[] indices, int indexBits, ByteArrayOutputStream out) {
        int rootBits = Math.max(2, indexBits);
        clearCode = 1 << rootBits;
        nextCode = clearCode + 2;
        put(clearCode);
        int string = indices[0] & 0xFF;
        for (int i = 1; i < indices.length; i++) {
            int place = string << Byte.SIZE | (indices[i] & 0xFF);
            if (longer[place] == 0) {
                put(string);
                define(place);
                string = indices[i] & 0xFF;
            } else {
                string = longer[place];
            }
        }
        put(string);
        // A decoder defines a code after the last string too, which may widen the end code.
        define(0);
        put(clearCode + 1);
        forget();
        out.write(rootBits);
        flush(out);
    }

    private void define(int place) {
        if (nextCode == MOST_CODES) {
            put(clearCode);
            forget();
        } else {
            places[nextCode] = place;
            longer[place] = (short) nextCode++;
        }
    }

    private void forget() {
        Arrays.stream(places, clearCode + 2, nextCode).forEach(place -> longer[place] = 0);
        nextCode = clearCode + 2;
    }

    private void put(int code) {
        pendingBits |= code << pendingCount;
        pendingCount += Integer.SIZE - Integer.numberOfLeadingZeros(nextCode - 1);
        for (; pendingCount >= Byte.SIZE; pendingCount -= Byte.SIZE, pendingBits >>>= Byte.SIZE) {
            codes.write(pendingBits);
        }
    }

    private void flush(ByteArrayOutputStream out) {
        if (pendingCount > 0) {
            codes.write(pendingBits);
        }
        byte[] bytes = codes.toByteArray();
        for (int at = 0; at < bytes.length; at += Gif.LONGEST_SUB_BLOCK) {
            int length = Math.min(Gif.LONGEST_SUB_BLOCK, bytes.length - at);
            out.write(length);
            out.write(bytes, at, length);
        }
        out.write(0);
        codes.reset();
        pendingBits = 0;
        pendingCount = 0;
    }
}
