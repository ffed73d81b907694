package org.reweave.media.picture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Collects metadata as a file is read, so that damage to one kind costs no other. The first of each kind counts. */
final class MetadataBuilder {
    private final List<PngChunk> colourSpace = new ArrayList<>();
    private final List<Text> texts = new ArrayList<>();
    private final Set<MetadataKind> unreadable = EnumSet.noneOf(MetadataKind.class);
    private Optional<byte[]> profile = Optional.empty();
    private Optional<Resolution> resolution = Optional.empty();
    private Optional<Exif> exif = Optional.empty();
    private Optional<Xmp> xmp = Optional.empty();
    private Optional<Iptc> iptc = Optional.empty();
    private Optional<PhotoshopResources> photoshop = Optional.empty();

    /** Parsers here report damage by an {@link IndexOutOfBoundsException}, as most of it is a false length. */
    void attempt(MetadataKind kind, Runnable reading) {
        try {
            reading.run();
        } catch (IndexOutOfBoundsException damaged) {
            lose(kind);
        }
    }

    void lose(MetadataKind kind) {
        unreadable.add(kind);
    }

    void profile(byte[] bytes) {
        profile = profile.or(() -> Optional.of(bytes));
    }

    void colourSpace(PngChunk chunk) {
        if (colourSpace.stream().noneMatch(other -> other.is(chunk.name()))) {
            colourSpace.add(chunk);
        }
    }

    void resolution(Optional<Resolution> found) {
        resolution = resolution.or(() -> found);
    }

    void exif(byte[] block) {
        attempt(MetadataKind.EXIF, () -> exif = exif.or(() -> Optional.of(Exif.of(block))));
    }

    void xmp(byte[] packet) {
        attempt(MetadataKind.XMP, () -> xmp = xmp.or(() -> Optional.of(Xmp.of(packet))));
    }

    /** Takes the parts of an extended packet, if the packet that was read refers to one. */
    void extendXmp(List<byte[]> parts) {
        attempt(MetadataKind.XMP, () -> xmp = xmp.map(main -> ExtendedXmp.join(main, parts)));
    }

    void iptc(byte[] datasets) {
        attempt(MetadataKind.IPTC, () -> iptc = iptc.or(() -> Iptc.of(datasets)));
    }

    void photoshop(byte[] block) {
        Optional<PhotoshopResources> found = PhotoshopResources.read(block, this);
        photoshop = photoshop.or(() -> found);
    }

    void text(Text text) {
        if (!Previews.liesInText(text.value())) {
            texts.add(text);
        }
    }

    Metadata build() {
        return new Metadata(
                profile,
                List.copyOf(colourSpace),
                resolution
                        .or(() -> exif.flatMap(Exif::resolution))
                        .or(() -> photoshop.flatMap(PhotoshopResources::resolution)),
                exif,
                xmp,
                iptc,
                photoshop,
                List.copyOf(texts),
                Collections.unmodifiableSet(EnumSet.copyOf(unreadable)));
    }
}
