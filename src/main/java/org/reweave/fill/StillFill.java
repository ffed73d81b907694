package org.reweave.fill;

import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.reweave.fault.BadInputException;
import org.reweave.image.BlackBars;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Rect;
import org.reweave.image.Regions;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Stage;

/** Completes a single picture. */
public final class StillFill implements Stage {
    /** Pixels around a hole that are copied from. A hole that is wider gets as many as it is wide. */
    private static final int LEAST_SURROUNDINGS = 256;

    private final ExemplarInpainter inpainter;
    private final Optional<Mask> source;
    private final DoubleConsumer progress;

    /** The progress is told the share of the work that is done. */
    public StillFill(VideoFormat format, InpaintingMethod method, DoubleConsumer progress) {
        inpainter = new ExemplarInpainter(format, method);
        source = method.source();
        this.progress = progress;
    }

    @Override
    public String name() {
        return "fill";
    }

    @Override
    public void process(FrameWindow frames) {
        Mask hole = frames.current().hole();
        if (source.isPresent()
                && new Mask().copyFrom(hole).invert().retain(source.get()).isEmpty()) {
            throw new BadInputException("the source mask lies wholly in the hole; paint what may be copied from");
        }
        int surroundings = Regions.of(hole, LEAST_SURROUNDINGS).stream()
                .mapToInt(region -> Math.min(region.width(), region.height()))
                .reduce(LEAST_SURROUNDINGS, Math::max);
        Frame frame = frames.current().frame();
        Rect scene = BlackBars.sceneOf(frame, hole);
        if (!inpainter.inpaint(frame, BlackBars.withoutBars(hole, scene), scene, surroundings, progress)) {
            throw ExemplarInpainter.nothingToCopy();
        }
        BlackBars.restore(frame, hole, scene);
    }
}
