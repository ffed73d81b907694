package org.reweave.project;

import java.nio.file.Path;
import java.util.Optional;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Warnings;
import org.reweave.image.Frame;
import org.reweave.io.FileName;
import org.reweave.io.Location;
import org.reweave.io.OutputPolicy;
import org.reweave.media.input.Input;
import org.reweave.media.output.Encoding;
import org.reweave.media.output.Output;
import org.reweave.media.output.Recording;
import org.reweave.pipeline.Sink;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.View;

/** Reads and writes single pictures. */
public final class Pictures {
    private Pictures() {}

    public static Frame read(Path file, Warnings warnings) {
        try (Input input = Input.open(file, warnings)) {
            Slot slot = new Slot(input.format());
            if (!input.isStill() || !input.read(slot)) {
                throw new BadInputException(file + " is not one picture");
            }
            return slot.frame();
        }
    }

    /** Without loss, where the file's format allows that. */
    public static void write(Frame picture, Path file, OutputPolicy policy) {
        Encoding encoding = FileName.of(file).extension().matches("(?i)\\.jpe?g")
                ? new Encoding(Optional.empty(), Optional.empty(), new Encoding.Quality.Transparent())
                : Encoding.LOSSLESS;
        Output output =
                new Output(new Location.File(file, Location.File.Naming.LITERAL), encoding, policy, unheeded -> {});
        try (Sink sink = output.open(View.of(picture.format(), slot -> picture), Recording.PLAIN)) {
            sink.write(new Slot(picture.format()));
            sink.finish();
            sink.commit();
        }
    }
}
