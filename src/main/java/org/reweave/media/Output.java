package org.reweave.media;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import org.reweave.fault.Warnings;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.OutputPolicy;
import org.reweave.pipeline.Sink;
import org.reweave.pipeline.View;

/** A file, or numbered pictures such as {@code frames/%04d.png}, to record in. */
public record Output(Path path, Encoding encoding, OutputPolicy policy, Warnings warnings) {
    /** Checks all that can be checked before the first frame. */
    public Sink open(View view, Optional<Origin> origin) {
        Ffmpeg.load();
        Container container = Container.choose(path, encoding.container());
        return container.isPicture()
                ? new PictureWriter(this, container, view, origin.flatMap(Origin::picture))
                : VideoWriter.open(
                        this,
                        container,
                        view,
                        origin.filter(input -> input.picture().isEmpty()));
    }

    /** The same without loss, unless a quality was asked for. */
    Output preferringLossless() {
        return encoding.quality() instanceof Encoding.Quality.Transparent
                ? new Output(
                        path,
                        new Encoding(encoding.codec(), encoding.container(), new Encoding.Quality.Lossless()),
                        policy,
                        warnings)
                : this;
    }

    Encoder encoder(Container container, VideoFormat format, OptionalInt inputCodec) {
        return new EncoderChoice(path, container, encoding, format).open(inputCodec, warnings);
    }
}
