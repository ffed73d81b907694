package org.reweave.mask;

import java.util.Optional;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Rect;
import org.reweave.pipeline.FrameWindow;

/** Keeps another source to a span of time, and notes where and when that marked anything. */
public final class MeasuredMask implements MaskSource {
    private final MaskSource source;
    private final Span limit;
    private final Mask own = new Mask();
    private Rect extent = Rect.EMPTY;
    private Span span = Span.NEVER;

    public MeasuredMask(MaskSource source, Span limit) {
        this.source = source;
        this.limit = limit;
    }

    @Override
    public void addTo(Mask hole, FrameWindow frames) {
        source.addTo(own.reset(hole.width(), hole.height()), frames);
        Frame frame = frames.current().frame();
        if (!limit.contains(frame.seconds()) || own.isEmpty()) {
            return;
        }
        hole.add(own);
        if (!frames.current().isOverlap()) {
            extent = extent.union(own.extent());
            span = span.union(Span.of(frame));
        }
    }

    /** A box around all that it has marked. It is asked once the stage has ended. */
    public Optional<BoxMask> measured() {
        return extent.isEmpty() ? Optional.empty() : Optional.of(new BoxMask(extent, span));
    }

    @Override
    public int lookahead() {
        return source.lookahead();
    }

    @Override
    public boolean isExpectedToFind() {
        return source.isExpectedToFind();
    }

    @Override
    public void endOfStream() {
        source.endOfStream();
    }

    @Override
    public void close() {
        source.close();
    }
}
