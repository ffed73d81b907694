package org.reweave.media.output;

import java.nio.file.Path;
import java.util.Optional;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.fault.Warnings;
import org.reweave.io.Location;
import org.reweave.io.OutputPolicy;
import org.reweave.media.Ffmpeg;
import org.reweave.media.tls.Tls;
import org.reweave.pipeline.Sink;
import org.reweave.pipeline.View;

/** A file, numbered pictures such as {@code frames/%04d.png}, a URL or standard output, to record in. */
public record Output(Location location, Encoding encoding, OutputPolicy policy, Tls tls, Warnings warnings) {
    public Output(Location location, Encoding encoding, OutputPolicy policy, Warnings warnings) {
        this(location, encoding, policy, Tls.usual(warnings), warnings);
    }

    public Output(Path path, Encoding encoding, OutputPolicy policy, Warnings warnings) {
        this(new Location.File(path), encoding, policy, warnings);
    }

    /** Checks all that can be checked before the first frame. */
    public Sink open(View view, Recording recording) {
        Ffmpeg.load();
        Container container = Container.choose(location, encoding.container());
        Optional<AnimationFormat> animation = AnimationFormat.of(this, container, recording);
        if (animation.isPresent()) {
            return new AnimationWriter(this, animation.get(), view, recording);
        }
        if (!container.isPicture()) {
            return new VideoWriter(this, container, view, recording);
        }
        if (recording.segment().isPresent() || location.file().isEmpty()) {
            throw new BadInputException(
                    location + " is written as pictures, which need a file's name and no " + Setting.SEGMENT);
        }
        return new PictureWriter(this, container, view, recording);
    }

    /** The same without loss, unless a quality was asked for. */
    Output preferringLossless() {
        return encoding.quality() instanceof Encoding.Quality.Transparent
                ? new Output(location, encoding.with(new Encoding.Quality.Lossless()), policy, tls, warnings)
                : this;
    }
}
