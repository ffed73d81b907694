package org.reweave.mask;

import org.reweave.image.Mask;
import org.reweave.image.Rect;
import org.reweave.pipeline.Neighbourhood;

/** A rectangle, in the frames that start from {@code from} seconds up to, but not at, {@code to}. */
public record BoxMask(Rect rect, double from, double to) implements MaskSource {
    /** Containers round frame times to milliseconds, which must not move a frame across a typed time. */
    private static final double ROUNDING = 0.0006;

    @Override
    public void addTo(Mask hole, Neighbourhood frames) {
        double seconds = frames.current().frame().seconds() + ROUNDING;
        if (seconds >= from && seconds < to) {
            hole.add(rect);
        }
    }
}
