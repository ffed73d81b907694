package org.reweave.media.picture;

import java.io.ByteArrayOutputStream;
import java.util.Set;
import java.util.stream.IntStream;
import org.reweave.image.Rect;

/** Metadata lies in extensions, each a chain of sub-blocks. Those that directly follow the header are read. */
record GifFormat() implements MetadataFormat {
    private static final int FLAGS = 10;
    private static final int SCREEN_END = 13;
    private static final int LONGEST_SUB_BLOCK = 255;
    private static final String COMMENT = "!\376";
    private static final String XMP = "!\377\013XMP DataXMP";
    private static final String PROFILE = "!\377\013ICCRGBG1012";

    /** XMP is not cut into sub-blocks. A reader that takes it for them lands in this ramp, which leads to the end. */
    private static final int XMP_TRAILER_BYTES = 258;

    @Override
    public boolean encloses(byte[] file) {
        return Bytes.hasAt(file, 0, "GIF8") && file.length >= SCREEN_END;
    }

    private static int headerLength(byte[] file) {
        return SCREEN_END + (file[FLAGS] < 0 ? 6 << (file[FLAGS] & 7) : 0);
    }

    @Override
    public Metadata read(byte[] file) {
        MetadataBuilder found = new MetadataBuilder();
        found.attempt(MetadataKind.REST, () -> {
            for (int at = headerLength(file); Bytes.hasAt(file, at, "!"); ) {
                int end = at + 2;
                while (file[end] != 0) {
                    end += 1 + (file[end] & 0xFF);
                }
                readExtension(Bytes.part(file, at, end + 1L - at), found);
                at = end + 1;
            }
        });
        return found.build();
    }

    private static void readExtension(byte[] extension, MetadataBuilder found) {
        if (Bytes.hasAt(extension, 0, COMMENT)) {
            found.text(Text.comment(joined(extension, COMMENT.length())));
        } else if (Bytes.hasAt(extension, 0, PROFILE)) {
            found.profile(joined(extension, PROFILE.length()));
        } else if (Bytes.hasAt(extension, 0, XMP)) {
            int length = Math.max(0, extension.length - XMP.length() - XMP_TRAILER_BYTES);
            found.xmp(Bytes.part(extension, XMP.length(), length));
        }
    }

    private static byte[] joined(byte[] extension, int start) {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        for (int at = start; extension[at] != 0; at += 1 + (extension[at] & 0xFF)) {
            body.write(extension, at + 1, extension[at] & 0xFF);
        }
        return body.toByteArray();
    }

    @Override
    public boolean holds(MetadataKind kind, Metadata metadata) {
        return Set.of(MetadataKind.PROFILE, MetadataKind.XMP, MetadataKind.COMMENT)
                .contains(kind);
    }

    /** Appends to a file that has no image yet: some players look for the loop count only right after the header. */
    @Override
    public byte[] write(byte[] file, Metadata metadata, Rect size) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(file);
        metadata.profile().ifPresent(profile -> writeExtension(PROFILE, profile, out));
        metadata.comments().forEach(comment -> writeExtension(COMMENT, comment.bytes(), out));
        metadata.xmp().ifPresent(xmp -> {
            out.writeBytes(Bytes.join(Bytes.of(XMP), xmp.bytes(), new byte[] {1}));
            IntStream.rangeClosed(0, LONGEST_SUB_BLOCK).forEach(i -> out.write(LONGEST_SUB_BLOCK - i));
            out.write(0);
        });
        return out.toByteArray();
    }

    private static void writeExtension(String head, byte[] body, ByteArrayOutputStream out) {
        out.writeBytes(Bytes.of(head));
        for (byte[] block : Bytes.split(body, LONGEST_SUB_BLOCK)) {
            out.write(block.length);
            out.writeBytes(block);
        }
        out.write(0);
    }
}
