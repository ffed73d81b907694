package org.reweave.media.picture;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;

/** Helps to take files apart and put them together. */
final class Bytes {
    private Bytes() {}

    static byte[] of(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    static boolean hasAt(byte[] bytes, int at, String text) {
        return at + text.length() <= bytes.length
                && Arrays.equals(bytes, at, at + text.length(), of(text), 0, text.length());
    }

    /** Unlike {@link Arrays#copyOfRange}, this refuses to go past the end, so a false length allocates nothing. */
    static byte[] part(byte[] bytes, int from, long length) {
        Objects.checkFromIndexSize(from, length, bytes.length);
        return Arrays.copyOfRange(bytes, from, from + (int) length);
    }

    static byte[] from(byte[] bytes, int start) {
        return part(bytes, start, (long) bytes.length - start);
    }

    static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Stream.of(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }

    static ByteBuffer little(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
