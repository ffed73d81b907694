package org.reweave.mask;

import org.reweave.fault.BadInputException;
import org.reweave.image.Mask;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.FrameWindow;

/** A rectangle, in the frames of a span. */
public record BoxMask(Rect rect, Span span) implements MaskSource {
    /** Cuts off what overhangs the picture, and refuses a rectangle that lies outside it. */
    public static BoxMask within(VideoFormat format, Rect rect, Span span) {
        Rect inside = rect.intersect(format.bounds());
        if (inside.isEmpty()) {
            throw new BadInputException("the box %s lies outside the %dx%d picture"
                    .formatted(new BoxMask(rect, Span.ALWAYS), format.width(), format.height()));
        }
        return new BoxMask(inside, span);
    }

    @Override
    public void addTo(Mask hole, FrameWindow frames) {
        if (span.contains(frames.current().frame().seconds())) {
            hole.add(rect);
        }
    }

    /** As {@code --box} takes it. */
    @Override
    public String toString() {
        String place = rect.x() + "," + rect.y() + "," + rect.width() + "," + rect.height();
        return span.equals(Span.ALWAYS) ? place : place + "@" + end(span.from()) + "-" + end(span.to());
    }

    private static String end(double seconds) {
        return Double.isInfinite(seconds) ? "" : Clock.of(seconds);
    }
}
