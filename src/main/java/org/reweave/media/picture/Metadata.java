package org.reweave.media.picture;

import java.util.Optional;
import org.reweave.image.ColourModel;

/** What a picture file says about its pixels. */
public record Metadata(Optional<byte[]> profile, Optional<Exif> exif) {
    public static final Metadata NONE = new Metadata(Optional.empty(), Optional.empty());

    /** Where an ICC profile names the colour space that it describes. */
    private static final int SPACE_AT = 16;

    public boolean isEmpty() {
        return profile.isEmpty() && exif.isEmpty();
    }

    /** Whether the profile, if there is one, describes pixels of a model. */
    public boolean suits(ColourModel model) {
        String wanted = model == ColourModel.GREY ? "GRAY" : "RGB ";
        return profile.stream().allMatch(bytes -> Bytes.hasAt(bytes, SPACE_AT, wanted));
    }

    public Metadata withoutProfile() {
        return new Metadata(Optional.empty(), exif);
    }

    /** For pixels that have been turned upright. */
    public Metadata upright() {
        return new Metadata(profile, exif.map(Exif::upright));
    }
}
