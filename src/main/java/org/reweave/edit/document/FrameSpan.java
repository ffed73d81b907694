package org.reweave.edit.document;

import org.reweave.mask.Span;
import org.reweave.media.input.VideoIndex;

/** The frames from the first up to, but without, the end. */
public record FrameSpan(int first, int end) {
    public static FrameSpan of(Span span, VideoIndex index) {
        return new FrameSpan(
                index.framesBefore(span.from() - Span.ROUNDING), index.framesBefore(span.to() - Span.ROUNDING));
    }

    /** An end at the clip's own is left open. */
    public Span inSeconds(VideoIndex index) {
        return new Span(
                first <= 0 ? Double.NEGATIVE_INFINITY : index.secondsOf(first),
                end >= index.count() ? Double.POSITIVE_INFINITY : index.secondsOf(end));
    }

    public boolean isEmpty() {
        return end <= first;
    }

    public boolean contains(int frame) {
        return frame >= first && frame < end;
    }

    /** Moved so that it starts at a frame; the end gives way if it must. */
    public FrameSpan startingAt(int frame) {
        return new FrameSpan(frame, Math.max(end, frame + 1));
    }

    /** The same for its last frame. */
    public FrameSpan endingWith(int frame) {
        return new FrameSpan(Math.min(first, frame), frame + 1);
    }
}
