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
    public static Rect around(List<TextLine> lines) {
        return lines.stream().map(TextLine::box).reduce(Rect.EMPTY, Rect::union);
    }

    /** About the height of its letters with their margins, in pixels. */
    public int size() {
        return box.shortSide();
    }

    /** Whether it runs down the picture. */
    public boolean isUpright() {
        return box.height() > 1.5 * box.width();
    }

    public TextLine moved(int dx, int dy) {
        return new TextLine(box.shift(dx, dy), confidence, tilt);
    }
}
