package org.reweave.media.picture;

import java.util.Optional;
import java.util.Set;
import org.reweave.image.Rect;

/** EXIF, XMP and a profile each lie in a RIFF chunk, and a leading VP8X chunk announces them. */
record WebpFormat() implements MetadataFormat {
    private static final int FIRST_CHUNK = 12;
    private static final int HAS_PROFILE = 0x20;
    private static final int HAS_ALPHA = 0x10;
    private static final int HAS_EXIF = 0x08;
    private static final int HAS_XMP = 0x04;

    @Override
    public boolean encloses(byte[] file) {
        return Bytes.hasAt(file, 0, "RIFF") && Bytes.hasAt(file, 8, "WEBP");
    }

    @Override
    public Metadata read(byte[] file) {
        MetadataBuilder found = new MetadataBuilder();
        found.attempt(MetadataKind.PROFILE, () -> find(file, "ICCP").ifPresent(found::profile));
        found.attempt(MetadataKind.EXIF, () -> find(file, "EXIF").ifPresent(found::exif));
        found.attempt(MetadataKind.XMP, () -> find(file, "XMP ").ifPresent(found::xmp));
        return found.build();
    }

    @Override
    public boolean holds(MetadataKind kind, Metadata metadata) {
        return Set.of(MetadataKind.PROFILE, MetadataKind.EXIF, MetadataKind.RESOLUTION, MetadataKind.XMP)
                .contains(kind);
    }

    @Override
    public boolean choseLossless(byte[] file) {
        return startOf(file, "VP8L").isPresent();
    }

    private static Optional<byte[]> find(byte[] file, String name) {
        return startOf(file, name)
                .map(at -> Bytes.part(file, at + 8, Bytes.little(file).getInt(at + 4)));
    }

    private static Optional<Integer> startOf(byte[] file, String name) {
        for (long at = FIRST_CHUNK; at + 8 <= file.length; ) {
            if (Bytes.hasAt(file, (int) at, name)) {
                return Optional.of((int) at);
            }
            long length = Integer.toUnsignedLong(Bytes.little(file).getInt((int) at + 4));
            at += 8 + length + length % 2;
        }
        return Optional.empty();
    }

    @Override
    public byte[] write(byte[] file, Metadata metadata, Rect size) {
        // The fifth byte of a lossless picture has its alpha flag in the same bit.
        boolean alpha = find(file, "ALPH").isPresent()
                || find(file, "VP8L").filter(body -> (body[4] & HAS_ALPHA) != 0).isPresent();
        Optional<Exif> exif = metadata.exifWithResolution();
        int flags = (alpha ? HAS_ALPHA : 0)
                | (metadata.profile().isPresent() ? HAS_PROFILE : 0)
                | (exif.isPresent() ? HAS_EXIF : 0)
                | (metadata.xmp().isPresent() ? HAS_XMP : 0);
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
                        chunk("EXIF", exif.map(Exif::bytes)),
                        chunk("XMP ", metadata.xmp().map(Xmp::bytes)))));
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
