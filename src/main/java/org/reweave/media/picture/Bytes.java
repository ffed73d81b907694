package org.reweave.media.picture;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Helps to take files apart and put them together. */
final class Bytes {
    private Bytes() {}

    static byte[] of(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    static String text(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    /** Reports damage in the way that a false length does. */
    static void require(boolean sound) {
        if (!sound) {
            throw new IndexOutOfBoundsException("damaged metadata");
        }
    }

    /** Whether only zeros follow a place. */
    static boolean isPadding(byte[] bytes, int from) {
        int at = from;
        while (at < bytes.length && bytes[at] == 0) {
            at++;
        }
        return at >= bytes.length;
    }

    /** The bytes from a place up to the next zero. */
    static byte[] terminated(byte[] bytes, int from) {
        int end = from;
        while (bytes[end] != 0) {
            end++;
        }
        return Arrays.copyOfRange(bytes, from, end);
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

    static List<byte[]> split(byte[] bytes, int longest) {
        return Stream.iterate(0, at -> at < bytes.length, at -> at + longest)
                .map(at -> part(bytes, at, Math.min(longest, bytes.length - at)))
                .toList();
    }

    static byte[] join(byte[]... parts) {
        return join(List.of(parts));
    }

    static byte[] join(List<byte[]> parts) {
        ByteBuffer all =
                ByteBuffer.allocate(parts.stream().mapToInt(part -> part.length).sum());
        parts.forEach(all::put);
        return all.array();
    }

    static ByteBuffer little(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
