package org.reweave.mask;

import java.util.ArrayList;
import java.util.List;
import org.reweave.fault.Setting;
import org.reweave.fault.Warnings;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Rect;
import org.reweave.pipeline.Attachment;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Stage;

/**
 * Joins what all sources mark into each slot's hole, unblends overlays, then inverts and dilates the hole as asked.
 */
public final class MaskStage implements Stage {
    /** The part of a hole whose shadows are to go too. It is kept only once a source {@link #addCasting casts}. */
    public static final Attachment<Mask> CASTERS = Attachment.ofMask();

    /** A first mask that covers more than this share is more likely the wrong way round. */
    private static final double MOST = 0.6;

    private final List<MaskSource> sources = new ArrayList<>();
    private final List<MaskSource> casting = new ArrayList<>();
    private final List<Unblender> unblenders = new ArrayList<>();
    private final Shape shape;
    private final Purpose purpose;
    private final int mostLookahead;
    private final Warnings warnings;
    private final Mask spare = new Mask();
    private boolean removedAny;
    private boolean mayFindNothing;
    private Span span = Span.NEVER;
    private Rect inverted = Rect.EMPTY;

    /** What is done to the joined mask, in this order. */
    public record Shape(boolean invert, int grow) {}

    /** Whether the frames are restored, or must stay as they came. */
    public enum Purpose {
        REMOVE,
        SURVEY
    }

    /** Sources get no more lookahead than {@code mostLookahead}. */
    public MaskStage(Shape shape, Purpose purpose, int mostLookahead, Warnings warnings) {
        this.purpose = purpose;
        this.mostLookahead = mostLookahead;
        this.shape = shape;
        this.warnings = warnings;
    }

    /** Adds a source, which this stage then closes. One that is also an {@link Unblender} serves as both. */
    public void add(MaskSource source) {
        sources.add(source);
        if (source instanceof Unblender unblender) {
            unblenders.add(unblender);
        }
    }

    /** Adds a source of things whose shadows are to go with them. */
    public void addCasting(MaskSource source) {
        add(source);
        casting.add(source);
    }

    /** Takes away the warning for a mask that is empty throughout. */
    public void mayFindNothing() {
        mayFindNothing = true;
    }

    public boolean hasCasters() {
        return !casting.isEmpty();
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
    public void process(FrameWindow frames) {
        Mask hole = frames.current().hole();
        hole.clear();
        casting.forEach(source -> source.addTo(hole, frames));
        noteCasters(frames.current());
        sources.stream().filter(source -> !casting.contains(source)).forEach(source -> source.addTo(hole, frames));
        span = frames.current().isOverlap()
                ? span
                : span.union(Span.of(frames.current().frame()));
        if (purpose == Purpose.SURVEY) {
            return;
        }
        boolean unblended = false;
        for (Unblender unblender : unblenders) {
            unblended |= unblender.unblend(frames.current().frame());
        }
        frames.current().setUnblended(unblended);
        removedAny |= unblended;
        if (shape.invert) {
            inverted = inverted.union(hole.invert().extent());
            noteCasters(frames.current());
        }
        if (shape.grow > 0) {
            Morphology.grow(spare.copyFrom(hole), shape.grow, hole);
        }
        if (!removedAny && !hole.isEmpty()) {
            removedAny = true;
            if (!shape.invert && !hole.isFull() && hole.count() > MOST * hole.size()) {
                warnings.warn("the mask covers " + 100L * hole.count() / hole.size()
                        + "% of the picture; if it marks what to keep, add " + Setting.INVERT_MASK);
            }
        }
    }

    private void noteCasters(Slot slot) {
        if (hasCasters()) {
            slot.get(CASTERS).copyFrom(slot.hole());
        }
    }

    /** The time of the frames that it has seen. It is asked once the stage has ended, as is the next. */
    public Span span() {
        return span;
    }

    /** What an inverted mask has covered. */
    public List<Marking> inverted() {
        return inverted.isEmpty()
                ? List.of()
                : List.of(new Marking("all but what is marked", Marking.Kind.MASK, new BoxMask(inverted, span)));
    }

    @Override
    public void endOfStream() {
        sources.forEach(MaskSource::endOfStream);
        if (purpose == Purpose.REMOVE
                && !removedAny
                && !mayFindNothing
                && sources.stream().anyMatch(MaskSource::isExpectedToFind)) {
            warnings.warn("nothing was removed: the mask is empty in every frame");
        }
    }

    @Override
    public void close() {
        sources.forEach(MaskSource::close);
    }
}
