package org.reweave.media.picture;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.zip.CRC32;

/** A named part of a PNG file. */
public record PngChunk(String name, byte[] body) {
    private static final String SIGNATURE = "\211PNG\r\n\032\n";

    /** The length, name and checksum around a body. */
    private static final int FRAMING = 12;

    /** What stands before the first chunk. */
    public static byte[] signature() {
        return Bytes.of(SIGNATURE);
    }

    /** Visits a file's chunks, up to its last one. */
    static void forEach(byte[] file, Consumer<PngChunk> visitor) {
        for (int at = SIGNATURE.length(); at + FRAMING <= file.length; ) {
            PngChunk chunk = new PngChunk(
                    Bytes.text(Bytes.part(file, at + 4, 4)),
                    Bytes.part(file, at + 8, ByteBuffer.wrap(file).getInt(at)));
            visitor.accept(chunk);
            at = chunk.is("IEND") ? file.length : at + FRAMING + chunk.body.length;
        }
    }

    boolean is(String other) {
        return name.equals(other);
    }

    /** As a file holds it. */
    public byte[] bytes() {
        CRC32 checksum = new CRC32();
        checksum.update(Bytes.of(name));
        checksum.update(body);
        return ByteBuffer.allocate(FRAMING + body.length)
                .putInt(body.length)
                .put(Bytes.of(name))
                .put(body)
                .putInt((int) checksum.getValue())
                .array();
    }
}
