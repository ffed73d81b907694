package org.reweave.mask.detect;

import java.util.List;
import org.reweave.image.Rect;

/**
 * A line of text in a frame.
 *
 * @param confidence the detector's mean probability in the line's core
 * @param tilt the angle to the nearer of the frame's axes, in degrees
 */
public record TextLine(Rect box, float confidence, float tilt) {
    /** A line of several letters is at least this many times as long as it is high. */
    public static final double ELONGATED = 1.5;
    /** The detector's probability from which a line is surely text. */
    private static final float CONFIDENT = 0.7f;

    public static Rect around(List<TextLine> lines) {
        return lines.stream().map(TextLine::box).reduce(Rect.EMPTY, Rect::union);
    }

    /** About the height of its letters with their margins, in pixels. */
    public int size() {
        return box.shortSide();
    }

    /** Whether it runs down the picture. */
    public boolean isUpright() {
        return box.height() > ELONGATED * box.width();
    }

    public boolean isConfident() {
        return confidence >= CONFIDENT;
    }

    public boolean hasSeveralLetters() {
        return box.longSide() >= ELONGATED * size();
    }

    public TextLine moved(int dx, int dy) {
        return new TextLine(box.shift(dx, dy), confidence, tilt);
    }
}
