package org.reweave.media;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.reweave.fault.Warnings;
import org.reweave.pipeline.Place;
import org.reweave.pipeline.Source;

/** Frames from files. */
public interface Input extends Source {
    static Input open(Place place, Reading reading) {
        return open(place.file().orElseThrow(), reading.threads(), reading.warnings());
    }

    /** Opens a video, a picture, a folder of pictures, or numbered pictures such as {@code frames/%04d.png}. */
    static Input open(Path path, int threads, Warnings warnings) {
        Optional<NumberedName> numbered = Files.exists(path) ? Optional.empty() : NumberedName.of(path);
        if (numbered.isPresent()) {
            return new PictureSequence(path, numbered.get().existingFiles(), warnings);
        }
        if (Files.isDirectory(path)) {
            return new PictureSequence(path, PictureFolder.list(path), warnings);
        }
        return VideoReader.open(path, threads, warnings);
    }

    /** Every file that is read, so that none is overwritten. */
    List<Path> files();

    Optional<Origin> origin();
}
