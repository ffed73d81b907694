package org.reweave.media.picture;

import java.util.Collection;
import java.util.stream.Collectors;

/** The parts of a picture's metadata, each of which is kept or lost by itself. */
public enum MetadataKind {
    PROFILE("colour profile"),
    COLOUR_SPACE("gamma and primaries"),
    RESOLUTION("print resolution"),
    EXIF("EXIF data"),
    XMP("XMP data"),
    IPTC("IPTC data"),
    PHOTOSHOP("Photoshop settings"),
    COMMENT("comments"),
    TEXT("PNG text"),
    /** What may have stood beyond a break in the file's structure. */
    REST("all that follows a break in the file");

    private final String label;

    MetadataKind(String label) {
        this.label = label;
    }

    /** A list for a message. */
    public static String names(Collection<MetadataKind> kinds) {
        return kinds.stream().map(kind -> kind.label).collect(Collectors.joining(", "));
    }
}
