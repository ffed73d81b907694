package org.reweave.media.picture;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.zip.DeflaterInputStream;
import java.util.zip.InflaterInputStream;

/** Inflates a file's streams within one budget, since each can grow a thousandfold and there may be many. */
final class Zlib {
    /** About the longest profile that a JPEG can hold. */
    private static final int BUDGET = 16 << 20;

    private static final int PIECE = 8192;

    private int bytesLeft = BUDGET;

    byte[] inflate(byte[] stream) {
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(stream))) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            byte[] piece = new byte[PIECE];
            // A stream that fails is charged too, or many of them would take as long as they like.
            for (int length = in.read(piece); length >= 0; length = in.read(piece)) {
                bytesLeft = Math.max(-1, bytesLeft - length);
                Bytes.require(bytesLeft >= 0);
                out.write(piece, 0, length);
            }
            return out.toByteArray();
        } catch (IOException damaged) {
            throw new IndexOutOfBoundsException(damaged.getMessage());
        }
    }

    static byte[] deflate(byte[] bytes) {
        try (InputStream in = new DeflaterInputStream(new ByteArrayInputStream(bytes))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
