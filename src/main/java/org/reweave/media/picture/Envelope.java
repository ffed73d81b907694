package org.reweave.media.picture;

import java.util.Optional;
import java.util.stream.Stream;
import org.reweave.image.Rect;

/** A picture format, as far as its metadata goes. Damaged bytes cause an {@link IndexOutOfBoundsException}. */
public sealed interface Envelope permits JpegEnvelope, PngEnvelope, WebpEnvelope, TiffEnvelope {
    /** The format of a file, if it is one that holds metadata. */
    static Optional<Envelope> of(byte[] file) {
        return Stream.<Envelope>of(new JpegEnvelope(), new PngEnvelope(), new WebpEnvelope(), new TiffEnvelope())
                .filter(envelope -> envelope.encloses(file))
                .findAny();
    }

    boolean encloses(byte[] file);

    Metadata read(byte[] file);

    /** Adds metadata to a file that an encoder has just made. */
    byte[] write(byte[] file, Metadata metadata, Rect size);

    /** Whether a file was made in a lossless mode that its format need not be in. */
    default boolean choseLossless(byte[] file) {
        return false;
    }

    default boolean hasRoomFor(Exif exif) {
        return true;
    }
}
