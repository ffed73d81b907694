package org.reweave.mask.overlay;

import org.reweave.image.Rect;
import org.reweave.mask.Span;

/**
 * Where a matte's top left corner is at a time, in pixels, and what its opacity is multiplied by.
 *
 * @param seconds the start of a frame
 */
public record Keyframe(double seconds, double x, double y, double opacity) {
    /** With as many decimals as matter, so that a project's text is short and reads back as the same. */
    public Keyframe rounded() {
        return new Keyframe(Span.round(seconds), hundredths(x), hundredths(y), hundredths(opacity));
    }

    private static double hundredths(double value) {
        return Math.round(100 * value) / 100.0;
    }

    /** On the straight line from this key frame to a later one. */
    public Keyframe towards(Keyframe next, double time) {
        double share = next.seconds > seconds ? (time - seconds) / (next.seconds - seconds) : 0;
        return new Keyframe(
                time, x + share * (next.x - x), y + share * (next.y - y), opacity + share * (next.opacity - opacity));
    }

    public Keyframe moved(double dx, double dy) {
        return at(x + dx, y + dy);
    }

    public Keyframe at(double newX, double newY) {
        return new Keyframe(seconds, newX, newY, opacity);
    }

    /** The pixels that a rectangle of the matte touches. */
    public Rect place(Rect inMatte) {
        return inMatte.shift((int) Math.floor(x), (int) Math.floor(y))
                .union(inMatte.shift((int) Math.ceil(x), (int) Math.ceil(y)));
    }
}
