package org.reweave.media.picture;

import java.util.Optional;
import java.util.Set;
import org.reweave.image.Rect;

/** EXIF's tags and the profile are entries of the picture's own directory. */
record TiffEnvelope() implements Envelope {
    private static final int PROFILE = 34_675;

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
        TiffDirectory directory = TiffDirectory.first(file);
        TiffDirectory descriptive = directory.only(DESCRIPTIVE);
        return new Metadata(
                directory.bytesOf(PROFILE),
                descriptive.entries().isEmpty()
                        ? Optional.empty()
                        : Optional.of(Exif.of(descriptive.appendedTo(Bytes.of("II*\0\0\0\0\0")))));
    }

    @Override
    public byte[] write(byte[] file, Metadata metadata, Rect size) {
        TiffDirectory directory = TiffDirectory.first(file);
        metadata.exif()
                .ifPresent(exif -> directory
                        .entries()
                        .putAll(TiffDirectory.first(exif.bytes())
                                .only(DESCRIPTIVE)
                                .entries()));
        metadata.profile().ifPresent(profile -> directory.entries().put(PROFILE, TiffEntry.Values.opaque(profile)));
        return directory.appendedTo(file);
    }
}
