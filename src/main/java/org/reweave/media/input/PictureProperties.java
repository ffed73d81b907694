package org.reweave.media.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Reasons;
import org.reweave.fault.Warnings;
import org.reweave.image.Orientation;
import org.reweave.media.picture.Exif;
import org.reweave.media.picture.Metadata;
import org.reweave.media.picture.MetadataFormat;

/**
 * What an output inherits from a picture file.
 *
 * @param codec the file's, by FFmpeg's number
 * @param lossless whether the file chose a lossless mode, where its format has both kinds
 */
public record PictureProperties(int codec, Metadata metadata, boolean lossless) {
    public static PictureProperties read(Path path, int codec, Warnings warnings) {
        PictureProperties bare = new PictureProperties(codec, Metadata.NONE, false);
        if (!Files.isRegularFile(path)) {
            return bare;
        }
        try {
            byte[] file = Files.readAllBytes(path);
            PictureProperties found = MetadataFormat.of(file)
                    .map(format -> new PictureProperties(codec, format.read(file), format.choseLossless(file)))
                    .orElse(bare);
            found.metadata.damageReport(path).ifPresent(warnings::warn);
            return found;
        } catch (IOException e) {
            throw new BadInputException("cannot read " + path + ": " + Reasons.of(e), e);
        }
    }

    Optional<Orientation> orientation() {
        return metadata.exif().map(Exif::orientation);
    }

    /** The metadata for pixels that are stored as {@link #storedIn} says. */
    public Metadata metadataIn(int outputCodec) {
        return outputCodec == codec ? metadata : metadata.upright();
    }

    /** In the same format, pixels are stored turned as they were. Not every viewer would turn those of another. */
    public Orientation storedIn(int outputCodec) {
        return orientation().filter(any -> outputCodec == codec).orElse(Orientation.UPRIGHT);
    }
}
