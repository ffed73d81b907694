package org.reweave.media.picture;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * A PNG's text chunk, or another format's comment.
 *
 * @param charset Latin-1 or UTF-8: the one that gives back the stored bytes
 */
public record Text(String keyword, String language, String translatedKeyword, String value, Charset charset) {
    private static final String COMMENT = "Comment";

    /** Comments name no encoding. Latin-1 carries the bytes of any other unchanged. */
    static Text comment(byte[] bytes) {
        boolean utf8 = Arrays.equals(new String(bytes, StandardCharsets.UTF_8).getBytes(StandardCharsets.UTF_8), bytes);
        boolean ascii = Bytes.text(bytes).chars().allMatch(letter -> letter < 0x80);
        Charset charset = utf8 && !ascii ? StandardCharsets.UTF_8 : StandardCharsets.ISO_8859_1;
        return new Text(COMMENT, "", "", new String(bytes, charset), charset);
    }

    boolean isComment() {
        return keyword.equalsIgnoreCase(COMMENT);
    }

    byte[] bytes() {
        return value.getBytes(charset);
    }
}
