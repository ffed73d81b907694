package org.reweave;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import org.reweave.compute.Kernels;
import org.reweave.compute.Norm;
import org.reweave.exemplar.Completers;
import org.reweave.exemplar.Priority;
import org.reweave.fault.BadInputException;
import org.reweave.fill.InpaintingMethod;
import org.reweave.image.Mask;
import org.reweave.image.VideoFormat;
import org.reweave.mask.PaintedMask;
import org.reweave.media.input.Input;
import org.reweave.pipeline.Source;

/** How a restoration was told to invent what was never seen, beyond its choice of method. */
final class Inventing {
    private OptionalInt patch = OptionalInt.empty();
    private Optional<Priority> priority = Optional.empty();
    private Optional<Norm> norm = Optional.empty();
    private Optional<Path> source = Optional.empty();

    void patch(int side) {
        if (Checks.inRange(side, 3, 31, "the patch's side") % 2 == 0) {
            throw new IllegalArgumentException("the patch's side must be odd, such as " + (side + 1));
        }
        patch = OptionalInt.of(side);
    }

    void order(FillOrder order) {
        priority = Optional.of(order.priority());
    }

    void difference(Difference difference) {
        norm = Optional.of(difference.norm());
    }

    void source(Path mask) {
        source = Optional.of(mask);
    }

    InpaintingMethod supply(Method method, Source frames, Kernels kernels, Run run) {
        Completers completers = new Completers(kernels, new Completers.Choices(patch, priority, norm));
        return new InpaintingMethod(
                frames.isStill() ? method.forPictures(completers) : method.forVideo(completers),
                source.map(path -> readSource(path, frames.format(), run)));
    }

    private static Mask readSource(Path path, VideoFormat format, Run run) {
        Input input = Input.open(path, run::warn);
        run.policy().protect(input.files());
        try (PaintedMask painted = new PaintedMask(input, path.toString(), format, run::warn)) {
            if (!input.isStill()) {
                throw new BadInputException("the source mask " + path + " must be one picture");
            }
            Mask mask = painted.next();
            if (mask.isEmpty()) {
                throw new BadInputException("the source mask " + path + " is empty; paint what may be copied from");
            }
            return mask;
        }
    }
}
