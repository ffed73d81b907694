package org.reweave;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.reweave.compute.Kernels;
import org.reweave.fault.BadInputException;
import org.reweave.image.VideoFormat;
import org.reweave.mask.MaskSource;
import org.reweave.mask.MaskStage;
import org.reweave.mask.PaintedMask;
import org.reweave.mask.Scout;
import org.reweave.mask.caption.CaptionMask;
import org.reweave.mask.logo.LogoMask;
import org.reweave.mask.moving.MovingMask;
import org.reweave.mask.track.TrackedMask;
import org.reweave.media.Excerpt;
import org.reweave.media.input.Input;
import org.reweave.pipeline.Pipeline;
import org.reweave.pipeline.Source;
import org.reweave.view.Sketch;
import org.reweave.view.SketchedMask;

/** What a restoration was told to remove. */
final class Holes {
    private final List<Box> boxes = new ArrayList<>();
    private final List<Path> masks = new ArrayList<>();
    private final Set<Finder> finders = EnumSet.noneOf(Finder.class);
    private Optional<Box> captionArea = Optional.empty();
    private boolean tracked;
    private MaskStage.Shape shape = new MaskStage.Shape(false, 0);

    /** What reweave can find by itself. */
    enum Finder {
        /** The masks that come with frames from memory. */
        CARRIED,
        LOGOS,
        CAPTIONS,
        MOVING
    }

    /** What the sources of masks may use. */
    record Means(
            Run run,
            Kernels kernels,
            int lookahead,
            Supplier<Scout> scouts,
            Feed.Opened input,
            Excerpt excerpt,
            Optional<Sketch> sketch) {}

    void add(Box box) {
        boxes.add(box);
    }

    void add(Path mask) {
        masks.add(mask);
    }

    void add(Finder finder) {
        finders.add(finder);
    }

    void findCaptionsIn(Box area) {
        captionArea = Optional.of(area);
        add(Finder.CAPTIONS);
    }

    void track() {
        tracked = true;
    }

    void invert() {
        shape = new MaskStage.Shape(true, shape.grow());
    }

    void grow(int pixels) {
        shape = new MaskStage.Shape(shape.invert(), pixels);
    }

    boolean isEmpty() {
        return boxes.isEmpty() && masks.isEmpty() && finders.isEmpty();
    }

    void check() {
        if (tracked && boxes.isEmpty() && masks.isEmpty()) {
            throw new BadInputException("--track needs something to follow; mark it with --box or --mask");
        }
    }

    void addStage(Pipeline pipeline, Means means) {
        VideoFormat format = pipeline.source().format();
        Run run = means.run;
        MaskStage stage = new MaskStage(shape, means.lookahead, run::warn);
        pipeline.add(stage);
        boxes.forEach(box -> stage.add(followed(box.on(format), TrackedMask.Mark.BOX, format, means)));
        for (Path mask : masks) {
            Input input = Input.open(mask, run::warn);
            run.policy().protect(input.files());
            PaintedMask painted = new PaintedMask(input, mask.toString(), format, run::warn);
            stage.add(input.isStill() ? followed(painted, TrackedMask.Mark.OUTLINE, format, means) : painted);
            if (!means.excerpt.isWhole()) {
                painted.forExcerpt();
            } else if (!input.isStill()) {
                checkLength(mask, input, means.input.source());
            }
            if (tracked && !input.isStill()) {
                run.warn("the mask " + mask + " has a picture for each frame, so --track leaves it as it is");
            }
        }
        finders.forEach(finder -> stage.add(source(finder, format, means)));
        means.sketch.ifPresent(sketch -> stage.add(new SketchedMask(
                sketch, (marks, kind) -> new TrackedMask(marks, kind, format, means.kernels, run::tell))));
    }

    /** Headers give only estimates, so both are counted before a mask is refused. */
    private static void checkLength(Path name, Input mask, Source video) {
        if (video instanceof Input file
                && mask.expectedFrames().orElse(0) < file.expectedFrames().orElse(0)) {
            long masks = mask.countFrames().orElse(Long.MAX_VALUE);
            long frames = file.countFrames().orElse(0);
            if (masks < frames) {
                throw new BadInputException(
                        "the mask " + name + " has " + masks + " frames, but the video has " + frames);
            }
        }
    }

    private MaskSource followed(MaskSource marks, TrackedMask.Mark kind, VideoFormat format, Means means) {
        return tracked ? new TrackedMask(marks, kind, format, means.kernels, means.run::tell) : marks;
    }

    private MaskSource source(Finder finder, VideoFormat format, Means means) {
        return switch (finder) {
            case CARRIED -> MemorySource.carriedMasks();
            case LOGOS -> new LogoMask(format, means.scouts.get(), means.kernels, means.run::tell);
            case CAPTIONS ->
                new CaptionMask(
                        format,
                        captionArea.map(box -> box.on(format).rect()).orElse(CaptionMask.lowerThird(format)),
                        means.run::tell);
            case MOVING -> new MovingMask(format, means.scouts.get(), means.run::warn);
        };
    }
}
