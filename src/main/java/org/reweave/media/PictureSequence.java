package org.reweave.media;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Warnings;
import org.reweave.image.Timing;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.Slot;

/** Reads one picture file for each frame, at 25 frames a second. */
final class PictureSequence implements Input {
    private final List<Path> files;
    private final Warnings warnings;
    private final VideoFormat format;
    private int next;

    PictureSequence(Path name, List<Path> files, Warnings warnings) {
        if (files.isEmpty()) {
            throw new BadInputException("there are no pictures at " + name);
        }
        this.files = files;
        this.warnings = warnings;
        try (VideoReader first = VideoReader.open(files.get(0), 1, warnings)) {
            format = first.format().withTiming(Timing.PICTURES);
        }
    }

    @Override
    public VideoFormat format() {
        return format;
    }

    @Override
    public OptionalLong expectedFrames() {
        return OptionalLong.of(files.size());
    }

    @Override
    public List<Path> files() {
        return files;
    }

    @Override
    public Optional<Origin> origin() {
        return Optional.empty();
    }

    @Override
    public boolean read(Slot slot) {
        if (next == files.size()) {
            return false;
        }
        try (VideoReader picture = VideoReader.open(files.get(next), 1, warnings)) {
            VideoFormat found = picture.format();
            if (!found.bounds().equals(format.bounds())) {
                throw new BadInputException("%s is %dx%d, but the pictures before it are %dx%d"
                        .formatted(files.get(next), found.width(), found.height(), format.width(), format.height()));
            }
            picture.readStill(slot.frame());
        }
        slot.frame().setTime(next++, 1);
        return true;
    }
}
