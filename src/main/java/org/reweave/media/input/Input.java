package org.reweave.media.input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Warnings;
import org.reweave.io.Location;
import org.reweave.io.MediaFolder;
import org.reweave.io.NumberedName;
import org.reweave.media.Ffmpeg;
import org.reweave.pipeline.Source;

/** Frames from files, streams and cameras. */
public interface Input extends Source {
    /**
     * Opens a video, a picture, a folder of pictures, numbered pictures such as {@code frames/%04d.png}, or a live
     * source.
     */
    static Input open(Location location, ReadOptions reading) {
        if (reading.access().camera().microphone().isPresent() && !(location instanceof Location.Camera)) {
            throw new BadInputException("a microphone is recorded beside a camera, and " + location + " is none");
        }
        if (location instanceof Location.Url || location instanceof Location.Camera) {
            return LiveInput.open(location, reading);
        }
        Optional<NumberedName> numbered =
                location.file().filter(path -> !Files.exists(path)).flatMap(NumberedName::of);
        Optional<List<Path>> pictures = numbered.map(NumberedName::existingFiles)
                .or(() -> location.file().filter(Files::isDirectory).map(MediaFolder::list));
        return pictures.isPresent()
                ? new PictureSequence(location, pictures.get(), reading)
                : VideoReader.open(location, reading);
    }

    /** The whole of a file or a folder. */
    static Input open(Path path, Warnings warnings) {
        return open(new Location.File(path), ReadOptions.plain(warnings));
    }

    /** Loads the native libraries, which would otherwise be left to the first input or output. */
    static void preload() {
        Ffmpeg.load();
    }

    /** Every file that is read, so that none is overwritten. */
    List<Path> files();

    Optional<InputProperties> properties();

    /** When the first frame that is read starts. It is asked before that frame is read. */
    default double firstSeconds() {
        return 0;
    }

    /** Lets it pass over some frames, if it can. It is told before the first frame is read. */
    default void passOver(List<Gap> gaps) {}

    /** Has a live source keep the frames that it is behind with. It is told before the first frame is read. */
    default void dropNothingWhile(BooleanSupplier patient) {}

    /** How far a live source was ahead of the last frame that was read. Any thread may ask. */
    default Duration backlog() {
        return Duration.ZERO;
    }

    /** All the frames that there are, found by reading the whole file without decoding it. */
    default OptionalLong countFrames() {
        return expectedFrames();
    }
}
