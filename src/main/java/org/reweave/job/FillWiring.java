package org.reweave.job;

import java.nio.file.Path;
import java.util.Optional;
import org.reweave.compute.Kernels;
import org.reweave.exemplar.Completers;
import org.reweave.fault.BadInputException;
import org.reweave.fill.DistantFrames;
import org.reweave.fill.FuturePropagation;
import org.reweave.fill.InpaintingMethod;
import org.reweave.fill.SecondReading;
import org.reweave.fill.StillFill;
import org.reweave.fill.VideoFill;
import org.reweave.image.Mask;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.mask.Clock;
import org.reweave.mask.MaskStage;
import org.reweave.mask.PaintedMask;
import org.reweave.media.input.Input;
import org.reweave.motion.MotionStage;
import org.reweave.motion.PictureStructure;
import org.reweave.pipeline.Pipeline;
import org.reweave.pipeline.Source;

/** Adds the stages that fill the holes: optical flow, propagation along it, and spatial inpainting of the rest. */
record FillWiring(FillSpec spec, FillSettings settings, Kernels kernels, Run run) {
    /** All stages for a box in a made-up video. */
    static void addBoxRemoval(Pipeline pipeline, Rect box, String preset, Kernels kernels, Run run) {
        MaskStage masks = new MaskStage(new MaskStage.Shape(false, 0), MaskStage.Purpose.REMOVE, 0, run::warn);
        masks.add((hole, frames) -> hole.add(box));
        new FillWiring(FillSpec.USUAL, FillSettings.ofPreset(preset), kernels, run)
                .addTo(pipeline.add(masks), VideoFill.Deadline.NONE, Optional.empty());
    }

    void addTo(Pipeline pipeline, VideoFill.Deadline deadline, Optional<? extends SecondReading> again) {
        Source source = pipeline.source();
        VideoFormat format = source.format();
        InpaintingMethod inpainting = inpaintingFor(source);
        if (!settings.method().searchesOnDevice() && settings.device().kind() == DeviceSpec.Kind.OPENCL) {
            run.warn("this method's search has no OpenCL version, and runs on the CPU");
        }
        if (source.isStill()) {
            pipeline.add(new StillFill(format, inpainting, run.events()::pictureProgress));
            return;
        }
        MotionStage.Directions directions =
                settings.lookahead() > 0 ? MotionStage.Directions.BOTH : MotionStage.Directions.BACKWARD;
        pipeline.add(new MotionStage(format, kernels, directions, settings.flowLines()))
                .add(new FuturePropagation(format, kernels, settings.lookahead()))
                .add(new VideoFill(format, kernels, inpainting, deadline, distantFrames(again, format), run::warn));
    }

    private Optional<DistantFrames> distantFrames(Optional<? extends SecondReading> again, VideoFormat format) {
        int horizon = Clock.frames(settings.horizon(), format);
        return again.filter(any ->
                        settings.horizon() > 0 && PictureStructure.of(format).size() == 1)
                .map(reading -> new DistantFrames(reading, format, kernels, settings.lookahead(), horizon));
    }

    private InpaintingMethod inpaintingFor(Source frames) {
        Completers completers = new Completers(kernels, spec.choices());
        return new InpaintingMethod(
                frames.isStill()
                        ? settings.method().forPictures(completers)
                        : settings.method().forVideo(completers),
                spec.source().map(path -> readSource(path, frames.format())));
    }

    private Mask readSource(Path path, VideoFormat format) {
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
