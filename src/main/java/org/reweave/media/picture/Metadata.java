package org.reweave.media.picture;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.reweave.image.ColourModel;
import org.reweave.image.Orientation;

/**
 * What a picture file says about its pixels. None of it holds a preview, which would show what was removed.
 *
 * @param colourSpace the chunks in which a PNG describes its colours without a profile
 * @param unreadable the kinds of which something was damaged or too large, and is missing here
 */
public record Metadata(
        Optional<byte[]> profile,
        List<PngChunk> colourSpace,
        Optional<Resolution> resolution,
        Optional<Exif> exif,
        Optional<Xmp> xmp,
        Optional<Iptc> iptc,
        Optional<PhotoshopResources> photoshop,
        List<Text> texts,
        Set<MetadataKind> unreadable) {
    public static final Metadata NONE = new MetadataBuilder().build();

    /** Where an ICC profile names the colour space that it describes. */
    private static final int SPACE_AT = 16;

    /** The kinds whose loss would be noticed. A picture that names no colour space is taken for sRGB anyway. */
    public List<MetadataKind> kinds() {
        return Stream.of(MetadataKind.values())
                .filter(kind -> switch (kind) {
                    case PROFILE -> profile.isPresent();
                    case COLOUR_SPACE -> profile.isEmpty() && !PngColourSpace.isSrgb(colourSpace);
                    case RESOLUTION -> resolution.isPresent();
                    case EXIF -> exif.isPresent();
                    case XMP -> xmp.isPresent();
                    case IPTC -> iptc.isPresent();
                    case PHOTOSHOP -> photoshop.isPresent();
                    case COMMENT -> !comments().isEmpty();
                    case TEXT -> comments().size() < texts.size();
                    case REST -> false;
                })
                .toList();
    }

    public boolean isEmpty() {
        return kinds().isEmpty() && colourSpace.isEmpty();
    }

    /** A warning that names what could not be read from a file. */
    public Optional<String> damageReport(Path file) {
        return Optional.of(MetadataKind.names(unreadable))
                .filter(names -> !names.isEmpty())
                .map(names -> "left out of " + file + "'s metadata, as damaged or too large: " + names);
    }

    List<Text> comments() {
        return texts.stream().filter(Text::isComment).toList();
    }

    /** For the formats that have no other place for a resolution. */
    Optional<Exif> exifWithResolution() {
        return resolution
                .map(own -> exif.orElseGet(() -> Exif.of(new TiffDirectory(new TreeMap<>())))
                        .with(own))
                .or(() -> exif);
    }

    /** Whether the profile, if there is one, describes pixels of a model. */
    public boolean suits(ColourModel model) {
        String wanted = model == ColourModel.GREY ? "GRAY" : "RGB ";
        return profile.stream().allMatch(bytes -> Bytes.hasAt(bytes, SPACE_AT, wanted));
    }

    public Metadata withoutProfile() {
        return new Metadata(Optional.empty(), colourSpace, resolution, exif, xmp, iptc, photoshop, texts, unreadable);
    }

    /** What turns the stored pixels upright. Viewers heed only EXIF in this, not XMP. */
    public Orientation orientation() {
        return exif.map(Exif::orientation).orElse(Orientation.UPRIGHT);
    }

    /** For pixels that have been turned upright. */
    public Metadata upright() {
        Orientation stored = orientation();
        if (stored.equals(Orientation.UPRIGHT)) {
            return this;
        }
        return new Metadata(
                profile,
                colourSpace,
                resolution.map(own -> stored.transpose() ? own.transposed() : own),
                exif.map(Exif::upright),
                xmp.map(own -> own.upright(stored)),
                iptc,
                photoshop.map(own -> own.upright(stored)),
                texts,
                unreadable);
    }
}
