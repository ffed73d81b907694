package org.reweave.media.picture;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.DeflaterInputStream;
import java.util.zip.InflaterInputStream;
import org.reweave.image.Rect;

/** EXIF lies in an eXIf chunk, and a profile, deflated, in an iCCP chunk. */
record PngEnvelope() implements Envelope {
    private static final int SIGNATURE = 8;

    /** The length, name and checksum around a chunk's body. */
    private static final int FRAMING = 12;

    /** As much as a JPEG can hold. */
    private static final int LARGEST_PROFILE = 255 * 65_519;

    @Override
    public boolean encloses(byte[] file) {
        return Bytes.hasAt(file, 0, "\211PNG");
    }

    @Override
    public Metadata read(byte[] file) {
        return new Metadata(
                find(file, "iCCP").flatMap(PngEnvelope::inflate),
                find(file, "eXIf").map(Exif::of));
    }

    private static Optional<byte[]> find(byte[] file, String name) {
        for (long at = SIGNATURE; at + FRAMING <= file.length; at += FRAMING + lengthAt(file, (int) at)) {
            if (Bytes.hasAt(file, (int) at + 4, name)) {
                return Optional.of(Bytes.part(file, (int) at + 8, lengthAt(file, (int) at)));
            }
        }
        return Optional.empty();
    }

    private static long lengthAt(byte[] file, int at) {
        return Integer.toUnsignedLong(ByteBuffer.wrap(file).getInt(at));
    }

    private static Optional<byte[]> inflate(byte[] chunk) {
        int nameEnd = 0;
        while (chunk[nameEnd] != 0) {
            nameEnd++;
        }
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(Bytes.from(chunk, nameEnd + 2)))) {
            return Optional.of(in.readNBytes(LARGEST_PROFILE));
        } catch (IOException damaged) {
            throw new IndexOutOfBoundsException(damaged.getMessage());
        }
    }

    @Override
    public byte[] write(byte[] file, Metadata metadata, Rect size) {
        int afterHeader = SIGNATURE + FRAMING + (int) lengthAt(file, SIGNATURE);
        byte[] none = {};
        return Bytes.join(
                Bytes.part(file, 0, afterHeader),
                metadata.profile()
                        .map(profile -> chunk("iCCP", Bytes.join(Bytes.of("ICC profile\0\0"), deflate(profile))))
                        .orElse(none),
                metadata.exif().map(exif -> chunk("eXIf", exif.bytes())).orElse(none),
                Bytes.from(file, afterHeader));
    }

    private static byte[] deflate(byte[] profile) {
        try (InputStream in = new DeflaterInputStream(new ByteArrayInputStream(profile))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] chunk(String name, byte[] body) {
        byte[] named = Bytes.join(Bytes.of(name), body);
        CRC32 checksum = new CRC32();
        checksum.update(named);
        return ByteBuffer.allocate(FRAMING + body.length)
                .putInt(body.length)
                .put(named)
                .putInt((int) checksum.getValue())
                .array();
    }
}
