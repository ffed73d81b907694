package org.reweave.media.picture;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.regex.Pattern;

/** Finds pictures by their content, in the places for which no standard says where they lie. */
final class Previews {
    /** How a JPEG, PNG, GIF, WebP or TIFF file starts in base64, with more to follow than any word has. */
    private static final Pattern BASE64 = Pattern.compile("data:image/[\\w.+-]{1,20};base64,"
            + "|(?<![A-Za-z0-9+])(/9j/|iVBORw0KGgo|R0lGOD|UklGR|SUkqA|TU0AK)[A-Za-z0-9+/\\\\]{40}");

    private static final char START_OF_SCAN = 0xFFDA;
    private static final char END_OF_IMAGE = 0xFFD9;

    /** More than any preview has before its scan. It bounds the time that a false start can take. */
    private static final int MOST_SEGMENTS = 32;

    private Previews() {}

    static boolean liesInText(String text) {
        return BASE64.matcher(text).find();
    }

    /** Overwrites every JPEG in a block with zeros, and tells whether there was one. */
    static boolean wipeJpegs(byte[] block) {
        ByteBuffer in = ByteBuffer.wrap(block);
        boolean found = false;
        // The first byte of the signature is not tested, since some cameras overwrite it.
        for (int at = 1; at < block.length; at++) {
            int end = block[at] == (byte) 0xD8 ? scanOf(in, at + 1) : -1;
            if (end >= 0) {
                while (end + 2 < block.length && in.getChar(end) != END_OF_IMAGE) {
                    end++;
                }
                Arrays.fill(block, at - 1, end + 2, (byte) 0);
                found = true;
            }
        }
        return found;
    }

    /** Where a chain of segments reaches a scan, or -1. */
    private static int scanOf(ByteBuffer in, int start) {
        int at = start;
        for (int i = 0; i < MOST_SEGMENTS && at + 4 <= in.capacity() && in.get(at) == (byte) 0xFF; i++) {
            if (in.getChar(at) == START_OF_SCAN) {
                return i > 0 ? at : -1;
            }
            at += 2 + in.getChar(at + 2);
        }
        return -1;
    }
}
