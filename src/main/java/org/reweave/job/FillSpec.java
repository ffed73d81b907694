package org.reweave.job;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import org.reweave.exemplar.Completer;
import org.reweave.exemplar.Completers;

/**
 * How a job was told to fill. What is left empty comes from the preset.
 *
 * @param preset the name of a bundled one; without it, the usual one for the source
 * @param source a mask of the only pixels that spatial inpainting may copy from
 */
public record FillSpec(
        Optional<String> preset,
        OptionalInt lookahead,
        OptionalInt horizon,
        OptionalInt flowLines,
        Optional<Method> method,
        Optional<DeviceSpec> device,
        Completers.Choices choices,
        Optional<Path> source) {

    static final FillSpec USUAL = new FillSpec(
            Optional.empty(),
            OptionalInt.empty(),
            OptionalInt.empty(),
            OptionalInt.empty(),
            Optional.empty(),
            Optional.empty(),
            new Completers.Choices(OptionalInt.empty(), Optional.empty(), Optional.empty()),
            Optional.empty());

    /** The methods of spatial inpainting. The public API has a constant of the same name for each. */
    public enum Method {
        AUTO,
        CRIMINISI,
        KWOK,
        KOOCHARI,
        DAHMEN,
        PRADHAN,
        PATCHMATCH;

        /** In video, frames wait for the inpainting, so the default gives up some care for speed. */
        Completer forVideo(Completers completers) {
            return this == AUTO ? completers.autoForVideo() : forPictures(completers);
        }

        Completer forPictures(Completers completers) {
            return switch (this) {
                case AUTO -> completers.autoForPictures();
                case CRIMINISI -> completers.criminisi();
                case KWOK -> completers.kwok();
                case KOOCHARI -> completers.koochari();
                case DAHMEN -> completers.dahmen();
                case PRADHAN -> completers.pradhan();
                case PATCHMATCH -> completers.patchMatch();
            };
        }

        /** Whether the search is a kernel, and so runs on the chosen device. */
        boolean searchesOnDevice() {
            return this != DAHMEN && this != PATCHMATCH;
        }
    }
}
