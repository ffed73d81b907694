package org.reweave.media.picture;

import java.util.Optional;
import java.util.stream.Stream;
import org.reweave.image.Rect;

/** A picture format, as far as its metadata goes. */
public sealed interface MetadataFormat permits JpegFormat, PngFormat, WebpFormat, TiffFormat, BmpFormat, GifFormat {
    /** The format of a file, if it is one that holds metadata. */
    static Optional<MetadataFormat> of(byte[] file) {
        return Stream.<MetadataFormat>of(
                        new JpegFormat(),
                        new PngFormat(),
                        new WebpFormat(),
                        new TiffFormat(),
                        new BmpFormat(),
                        new GifFormat())
                .filter(format -> format.encloses(file))
                .findAny();
    }

    boolean encloses(byte[] file);

    /** All that can be read, however damaged the file is. */
    Metadata read(byte[] file);

    /** Whether the format has a place for one kind of a picture's metadata. */
    boolean holds(MetadataKind kind, Metadata metadata);

    /** Adds the kinds that it {@link #holds} to a file that an encoder has just made. */
    byte[] write(byte[] file, Metadata metadata, Rect size);

    /** Whether a file was made in a lossless mode that its format need not be in. */
    default boolean choseLossless(byte[] file) {
        return false;
    }
}
