package org.reweave.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.image.TimeMark;
import org.reweave.image.VideoFormat;
import org.reweave.io.Location;
import org.reweave.io.OutputFile;
import org.reweave.mask.BoxMask;
import org.reweave.mask.LookaheadReader;
import org.reweave.mask.MaskSource;
import org.reweave.mask.MaskStage;
import org.reweave.mask.MeasuredMask;
import org.reweave.mask.PaintedMask;
import org.reweave.mask.Span;
import org.reweave.mask.find.TrackedOverlay;
import org.reweave.mask.moving.MovingMask;
import org.reweave.mask.overlay.OverlayMask;
import org.reweave.mask.track.TrackedMask;
import org.reweave.media.input.Input;
import org.reweave.media.input.ReadOptions;
import org.reweave.pipeline.Source;
import org.reweave.pipeline.Trim;
import org.reweave.project.Item;
import org.reweave.view.DrawnMask;
import org.reweave.view.MaskDrawing;

/** Makes the sources of masks for items. */
final class MaskSources {
    private final MaskWiring.Context context;
    private final VideoFormat format;
    private boolean readsMaskVideo;

    MaskSources(MaskWiring.Context context, VideoFormat format) {
        this.context = context;
        this.format = format;
    }

    /** Whether any of its sources has a picture for each frame. */
    boolean readsMaskVideo() {
        return readsMaskVideo;
    }

    MaskSource of(Item item) {
        return ofStored(item, format).orElseGet(() -> ofComputed(item));
    }

    /** For an item that holds its mask of every frame, so that frames may be asked for in any order. */
    static Optional<MaskSource> ofStored(Item item, VideoFormat format) {
        if (item.content() instanceof Item.Box box && !box.tracked()) {
            return Optional.of(BoxMask.within(format, box.rect(), item.span()));
        }
        if (item.content() instanceof Item.Drawing drawing) {
            return Optional.of((hole, frames) -> drawing.mask().addTo(hole));
        }
        return item.track().map(MaskSource.class::cast);
    }

    /** For all logos and text that are switched on. */
    static OverlayMask ofOverlays(List<Item> items, MaskStage.Shape shape, VideoFormat format) {
        return new OverlayMask(
                items.stream()
                        .filter(Item::enabled)
                        .flatMap(item -> item.overlay().stream())
                        .map(overlay -> shape.invert() ? overlay.asHole() : overlay)
                        .toList(),
                format);
    }

    private MaskSource ofComputed(Item item) {
        if (item.content() instanceof Item.Box box) {
            BoxMask marks = BoxMask.within(format, box.rect(), item.span());
            return new TrackedOverlay(marks, format, context.kernels(), first -> followed(first, TrackedMask.Mark.BOX));
        }
        if (item.content() instanceof Item.Painted painted) {
            return of(painted, item.span());
        }
        if (item.content() instanceof Item.Moving) {
            return moving();
        }
        throw new IllegalArgumentException("no source of masks makes " + item.name());
    }

    private MaskSource moving() {
        LookaheadReader reader = context.lookahead() > 0
                ? context.input()
                        .reopen(context.reading().aside())
                        .map(again -> LookaheadReader.reading(again.source(), again.rebuilding(context.kernels())))
                        .orElse(LookaheadReader.none())
                : LookaheadReader.none();
        return new MovingMask(format, context.kernels().blur(), reader, context.run()::warn);
    }

    MaskSource of(MaskDrawing drawing) {
        return new DrawnMask(drawing, this::followed, context.run()::tell);
    }

    private MaskSource of(Item.Painted item, Span span) {
        Run run = context.run();
        Input input = Input.open(item.file(), run::warn);
        run.policy().protect(input.files());
        PaintedMask painted = new PaintedMask(input, item.file().toString(), format, run::warn);
        if (input.isStill()) {
            return item.tracked() ? followed(new MeasuredMask(painted, span), TrackedMask.Mark.OUTLINE) : painted;
        }
        readsMaskVideo = true;
        if (item.tracked()) {
            run.warn("the mask " + item.file() + " has a picture for each frame, so " + Setting.TRACK
                    + " leaves it as it is");
        }
        if (!context.reading().trim().isNone()) {
            return forExcerpt(painted, item.file());
        }
        lengthProblem(item.file(), input).ifPresent(problem -> {
            painted.close();
            throw new BadInputException(problem);
        });
        return painted;
    }

    /** The masks are still those of the whole video, so those before the excerpt are sought past, or else read past. */
    private PaintedMask forExcerpt(PaintedMask fromStart, Path file) {
        Source video = context.input().source();
        double start = video instanceof Input input
                ? input.firstSeconds()
                : context.reading().trim().on(video.clock()).from();
        long before = video.clock().framesBefore(start);
        if (before == 0 || OutputFile.isDeviceOrPipe(file)) {
            return fromStart.forExcerpt(0, before);
        }
        try {
            Trim rest = new Trim(new TimeMark.FrameNumber(before), TimeMark.END);
            Input sought = Input.open(
                    new Location.File(file), ReadOptions.plain(repeated -> {}).trimmed(rest));
            fromStart.close();
            return new PaintedMask(sought, file.toString(), format, context.run()::warn).forExcerpt(before, before);
        } catch (BadInputException tooShort) {
            return fromStart.forExcerpt(0, before);
        }
    }

    /** Headers give only estimates, so both are counted before a mask is refused. */
    private Optional<String> lengthProblem(Path name, Input mask) {
        if (context.input().source() instanceof Input file
                && mask.expectedFrames().orElse(0) < file.expectedFrames().orElse(0)) {
            long masks = mask.countFrames().orElse(Long.MAX_VALUE);
            long frames = file.countFrames().orElse(0);
            if (masks < frames) {
                return Optional.of("the mask " + name + " has " + masks + " frames, but the video has " + frames);
            }
        }
        return Optional.empty();
    }

    private TrackedMask followed(MaskSource marks, TrackedMask.Mark kind) {
        return new TrackedMask(marks, kind, format, context.kernels(), context.run()::tell, context.run()::warn);
    }
}
