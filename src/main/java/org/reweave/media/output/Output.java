package org.reweave.media.output;

import java.nio.file.Path;
import java.util.Optional;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.fault.Warnings;
import org.reweave.io.Location;
import org.reweave.io.NumberedName;
import org.reweave.io.OutputFile;
import org.reweave.io.OutputPolicy;
import org.reweave.media.Ffmpeg;
import org.reweave.media.piece.Part;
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

        if (encoding.scope() == Encoding.Scope.CHANGED && (animation.isPresent() || container.isPicture())) {
            warnings.warn("every frame of " + location + " is encoded, since it is written as pictures");
        }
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

    /** Refuses an output that cannot be one part of a job, or with no part, be resumed. */
    public void checkPieces(Optional<Part> part) {
        Ffmpeg.load();
        boolean pictures = part.isEmpty()
                && NumberedName.of(location).isPresent()
                && Container.choose(location, encoding.container()).isPicture();
        if (!pictures && !isCuttable()) {
            throw new BadInputException((part.isPresent() ? Setting.PART : Setting.RESUME)
                    + " needs a file such as .mp4, .mov, .mkv, .webm or .ts"
                    + (part.isPresent() ? "" : ", or numbered pictures") + ", and " + location + " is none");
        }
    }

    /** Whether it is a plain file, of a kind that can be put together from pieces. */
    public boolean isCuttable() {
        Ffmpeg.load();
        return location.file().filter(path -> !OutputFile.isDeviceOrPipe(path)).isPresent()
                && Container.choose(location, encoding.container()).padding().isPresent();
    }

    /** Refuses what {@link #open} would, and leaves nothing. It is for an output that {@link #isCuttable}. */
    public void check(View view, Recording recording) {
        new Output(location, encoding, policy.forTrial(), tls, unheeded -> {})
                .open(view, recording)
                .close();
    }

    Output with(Encoding other) {
        return new Output(location, other, policy, tls, warnings);
    }

    Output silent() {
        return new Output(location, encoding, policy, tls, repeated -> {});
    }

    /** The same without loss, unless a quality was asked for. */
    Output preferringLossless() {
        return encoding.quality() instanceof Encoding.Quality.Transparent
                ? with(encoding.with(new Encoding.Quality.Lossless()))
                : this;
    }
}
