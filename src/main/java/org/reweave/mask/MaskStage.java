package org.reweave.mask;

import java.util.ArrayList;
import java.util.List;
import org.reweave.fault.Warnings;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.pipeline.Neighbourhood;
import org.reweave.pipeline.Stage;

/** Joins what all sources find into each slot's hole, then flips and widens it as asked. */
public final class MaskStage implements Stage {
    /** A first mask that covers more than this share is more likely the wrong way round. */
    private static final double MOST = 0.6;

    private final List<MaskSource> sources = new ArrayList<>();
    private final Shape shape;
    private final int mostLookahead;
    private final Warnings warnings;
    private final Mask spare = new Mask();
    private boolean removedAny;

    /** What is done to the joined mask, in this order. */
    public record Shape(boolean invert, int grow) {}

    /** Sources get no more lookahead than {@code mostLookahead}. */
    public MaskStage(Shape shape, int mostLookahead, Warnings warnings) {
        this.mostLookahead = mostLookahead;
        this.shape = shape;
        this.warnings = warnings;
    }

    /** Adds a source, which this stage then closes. */
    public void add(MaskSource source) {
        sources.add(source);
    }

    @Override
    public String name() {
        return "mask";
    }

    @Override
    public int lookahead() {
        return Math.min(
                mostLookahead,
                sources.stream().mapToInt(MaskSource::lookahead).max().orElse(0));
    }

    @Override
    public void process(Neighbourhood frames) {
        Mask hole = frames.current().hole();
        hole.clear();
        sources.forEach(source -> source.addTo(hole, frames));
        for (MaskSource source : sources) {
            removedAny |= source.unblend(frames.current().frame());
        }
        if (shape.invert) {
            hole.invert();
        }
        if (shape.grow > 0) {
            Morphology.grow(spare.copyFrom(hole), shape.grow, hole);
        }
        if (!removedAny && !hole.isEmpty()) {
            removedAny = true;
            if (!shape.invert && !hole.isFull() && hole.count() > MOST * hole.size()) {
                warnings.warn("the mask covers " + 100L * hole.count() / hole.size()
                        + "% of the picture; if it marks what to keep, add --invert-mask");
            }
        }
    }

    @Override
    public void endOfStream() {
        sources.forEach(MaskSource::endOfStream);
        if (!removedAny && sources.stream().anyMatch(MaskSource::isExpectedToFind)) {
            warnings.warn("nothing was removed: the mask is empty in every frame");
        }
    }

    @Override
    public void close() {
        sources.forEach(MaskSource::close);
    }
}
