package org.reweave.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads small text files as editors save them: UTF-8, or whatever a byte-order mark says. */
final class TextFiles {
    private static final int MOST_BYTES = 1 << 16;

    private TextFiles() {}

    static String read(Path file) throws IOException {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MOST_BYTES + 1);
        }
        boolean wide = bytes.length >= 2 && (bytes[0] & 0xFE) == 0xFE && (bytes[1] & 0xFE) == 0xFE;
        String text = new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
        if (bytes.length > MOST_BYTES || text.indexOf(0) >= 0) {
            throw new IOException("it is not a short text file");
        }
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }
}
