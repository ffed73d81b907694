package org.reweave.media.picture;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.reweave.image.Rect;
import org.reweave.media.animation.Animation;
import org.reweave.media.animation.GifCoverage;

/** Jazzer's target: any bytes must be read without failing, and what was read must go into every format. */
public final class PictureFuzzer {
    private static final Rect SIZE = Rect.ofSize(64, 48);

    /** The least of each format that an envelope takes for an encoder's file. */
    static final List<byte[]> FILES = List.of(
            Samples.hex("ffd8 ffda 0002 ffd9"),
            Bytes.join(
                    PngChunk.signature(),
                    new PngChunk("IHDR", new byte[13]).bytes(),
                    new PngChunk("IEND", new byte[0]).bytes()),
            Bytes.of("RIFF\0\0\0\0WEBPVP8 \0\0\0\0"),
            Samples.hex("49492a00 08000000 0000 00000000"),
            Bytes.join(Bytes.of("BM"), new byte[12], new byte[] {40}, new byte[39]),
            Bytes.join(Bytes.of("GIF89a"), new byte[7]));

    private PictureFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        MetadataFormat.of(bytes).ifPresent(format -> {
            format.choseLossless(bytes);
            carry(format.read(bytes));
        });
        Optional<Animation> animation = Animation.read(new ByteArrayInputStream(bytes));
        if (animation.isPresent()) {
            carry(animation.get().metadata());
            GifCoverage coverage = new GifCoverage(new ByteArrayInputStream(bytes), SIZE);
            for (int i = 0; i <= animation.get().frames().size(); i++) {
                coverage.next();
            }
        }
    }

    private static void carry(Metadata found) {
        Metadata metadata = found.upright();
        for (byte[] file : FILES) {
            MetadataFormat format = MetadataFormat.of(file).orElseThrow();
            List<MetadataKind> held = metadata.kinds().stream()
                    .filter(kind -> format.holds(kind, metadata))
                    .toList();
            Metadata again = format.read(format.write(file, metadata, SIZE));
            if (held.contains(MetadataKind.XMP) && again.xmp().isEmpty()) {
                throw new IllegalStateException(format + " wrote XMP that cannot be read");
            }
            if (held.contains(MetadataKind.IPTC) && again.iptc().isEmpty()) {
                throw new IllegalStateException(format + " wrote IPTC data that cannot be read");
            }
        }
    }
}
