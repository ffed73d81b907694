package org.reweave.media.input;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Warnings;
import org.reweave.image.FrameClock;
import org.reweave.image.Timing;
import org.reweave.image.VideoFormat;
import org.reweave.io.Location;
import org.reweave.pipeline.Excerpt;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Trim;

/** Reads one picture file for each frame, at 25 frames a second. */
final class PictureSequence implements Input {
    private final List<Path> files;
    private final Warnings warnings;
    private final VideoFormat format;
    private final Excerpt excerpt;
    private final Access access;
    private int next;

    PictureSequence(Location name, List<Path> files, ReadOptions reading) {
        excerpt = reading.trim().on(FrameClock.steady(Timing.PICTURES));
        access = reading.access();
        while (excerpt.startsAfter(Timing.PICTURES.seconds(next)) && next < files.size()) {
            next++;
        }
        if (next == files.size()) {
            throw new BadInputException("there are no pictures at " + name);
        }
        this.files = files;
        warnings = reading.warnings();
        try (VideoReader first = open(next)) {
            format = reading.first()
                    .map(FirstPicture::format)
                    .orElse(first.format().withTiming(Timing.PICTURES));
        }
    }

    private VideoReader open(int number) {
        return VideoReader.open(
                new Location.File(files.get(number)),
                new ReadOptions(1, ReadOptions.USUAL_TIMEOUT, Trim.NONE, access, warnings));
    }

    @Override
    public VideoFormat format() {
        return format;
    }

    @Override
    public OptionalLong expectedFrames() {
        return excerpt.framesOf(OptionalLong.of(files.size()), Timing.PICTURES);
    }

    @Override
    public double firstSeconds() {
        return Timing.PICTURES.seconds(next);
    }

    @Override
    public List<Path> files() {
        return files;
    }

    @Override
    public Optional<InputProperties> properties() {
        return Optional.empty();
    }

    @Override
    public boolean read(Slot slot) {
        if (next == files.size() || excerpt.endsBy(Timing.PICTURES.seconds(next))) {
            return false;
        }
        try (VideoReader picture = open(next)) {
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
