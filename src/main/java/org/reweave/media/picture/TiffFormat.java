package org.reweave.media.picture;

import java.util.Map;
import java.util.Set;
import org.reweave.image.Rect;

/** EXIF's tags and the other kinds of metadata are entries of the picture's own directory. */
record TiffFormat() implements MetadataFormat {
    private static final int XMP = 700;
    private static final int PHOTOSHOP = 34_377;
    private static final int PROFILE = 34_675;

    private static final Map<Integer, MetadataKind> KINDS = Map.of(
            XMP,
            MetadataKind.XMP,
            TiffDirectory.IPTC,
            MetadataKind.IPTC,
            PHOTOSHOP,
            MetadataKind.PHOTOSHOP,
            PROFILE,
            MetadataKind.PROFILE);

    /**
     * Description, make, model, orientation, resolution, software, date, artist, copyright, and the EXIF and GPS data.
     */
    private static final Set<Integer> DESCRIPTIVE =
            Set.of(270, 271, 272, 274, 282, 283, 296, 305, 306, 315, 33_432, 34_665, 34_853);

    @Override
    public boolean encloses(byte[] file) {
        return Bytes.hasAt(file, 0, "II*\0") || Bytes.hasAt(file, 0, "MM\0*");
    }

    @Override
    public Metadata read(byte[] file) {
        MetadataBuilder found = new MetadataBuilder();
        found.attempt(MetadataKind.REST, () -> {
            TiffDirectory directory =
                    TiffDirectory.readable(file, tag -> found.lose(KINDS.getOrDefault(tag, MetadataKind.EXIF)));
            directory.bytesOf(PROFILE).ifPresent(found::profile);
            directory.bytesOf(XMP).ifPresent(found::xmp);
            directory.bytesOf(TiffDirectory.IPTC).ifPresent(found::iptc);
            directory.bytesOf(PHOTOSHOP).ifPresent(found::photoshop);
            TiffDirectory descriptive = directory.only(DESCRIPTIVE);
            if (!descriptive.entries().isEmpty()) {
                found.exif(Exif.of(descriptive).bytes());
            }
        });
        return found.build();
    }

    @Override
    public boolean holds(MetadataKind kind, Metadata metadata) {
        return KINDS.containsValue(kind) || kind == MetadataKind.EXIF || kind == MetadataKind.RESOLUTION;
    }

    @Override
    public byte[] write(byte[] file, Metadata metadata, Rect size) {
        TiffDirectory directory = TiffDirectory.first(file);
        Map<Integer, TiffEntry> entries = directory.entries();
        metadata.exifWithResolution()
                .map(exif -> TiffDirectory.readable(exif.bytes(), tag -> {}))
                .ifPresent(exif -> entries.putAll(exif.only(DESCRIPTIVE).entries()));
        metadata.profile().ifPresent(profile -> entries.put(PROFILE, TiffEntry.Values.opaque(profile)));
        metadata.xmp().ifPresent(xmp -> entries.put(XMP, TiffEntry.Values.ofBytes(xmp.bytes())));
        metadata.iptc().ifPresent(iptc -> entries.put(TiffDirectory.IPTC, TiffEntry.Values.opaque(iptc.bytes())));
        metadata.photoshop()
                .ifPresent(
                        any -> entries.put(PHOTOSHOP, TiffEntry.Values.ofBytes(PhotoshopResources.blockOf(metadata))));
        return directory.appendedTo(file);
    }
}
