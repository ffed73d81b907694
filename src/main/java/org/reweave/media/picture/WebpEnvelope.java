package org.reweave.media.picture;

import java.util.Optional;
import org.reweave.image.Rect;

/** EXIF and a profile each lie in a RIFF chunk, and a leading VP8X chunk announces them. */
record WebpEnvelope() implements Envelope {
    private static final int FIRST_CHUNK = 12;
    private static final int HAS_PROFILE = 0x20;
    private static final int HAS_ALPHA = 0x10;
    private static final int HAS_EXIF = 0x08;

    @Override
    public boolean encloses(byte[] file) {
        return Bytes.hasAt(file, 0, "RIFF") && Bytes.hasAt(file, 8, "WEBP");
    }

    @Override
    public Metadata read(byte[] file) {
        return new Metadata(find(file, "ICCP"), find(file, "EXIF").map(Exif::of));
    }

    @Override
    public boolean choseLossless(byte[] file) {
        return find(file, "VP8L").isPresent();
    }

    private static Optional<byte[]> find(byte[] file, String name) {
        for (long at = FIRST_CHUNK; at + 8 <= file.length; ) {
            long length = Integer.toUnsignedLong(Bytes.little(file).getInt((int) at + 4));
            if (Bytes.hasAt(file, (int) at, name)) {
                return Optional.of(Bytes.part(file, (int) at + 8, length));
            }
            at += 8 + length + length % 2;
        }
        return Optional.empty();
    }

    @Override
    public byte[] write(byte[] file, Metadata metadata, Rect size) {
        // The fifth byte of a lossless picture has its alpha flag in the same bit.
        boolean alpha = find(file, "ALPH").isPresent()
                || find(file, "VP8L").filter(body -> (body[4] & HAS_ALPHA) != 0).isPresent();
        int flags = (alpha ? HAS_ALPHA : 0)
                | (metadata.profile().isPresent() ? HAS_PROFILE : 0)
                | (metadata.exif().isPresent() ? HAS_EXIF : 0);
        byte[] header = Bytes.little(new byte[11])
                .putInt(flags)
                .putInt(4, size.width() - 1)
                .putInt(7, size.height() - 1)
                .array();
        return chunk(
                "RIFF",
                Optional.of(Bytes.join(
                        Bytes.of("WEBP"),
                        chunk("VP8X", Optional.of(Bytes.part(header, 0, 10))),
                        chunk("ICCP", metadata.profile()),
                        chunk("ALPH", find(file, "ALPH")),
                        chunk("VP8 ", find(file, "VP8 ")),
                        chunk("VP8L", find(file, "VP8L")),
                        chunk("EXIF", metadata.exif().map(Exif::bytes)))));
    }

    private static byte[] chunk(String name, Optional<byte[]> content) {
        return content.map(body -> Bytes.little(new byte[8 + body.length + body.length % 2])
                        .put(Bytes.of(name))
                        .putInt(body.length)
                        .put(body)
                        .array())
                .orElse(new byte[0]);
    }
}
