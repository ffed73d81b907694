package org.reweave.mask.caption;

import org.reweave.image.Mask;
import org.reweave.image.Rect;

/** A line of text in one picture: its box, the height of its letters, and the box's pixels that are letters. */
record Line(Rect box, int height, Mask letters, int contrast) {
    /** Whether the middle of some stems lies on this line. */
    boolean holds(Rect stems) {
        int y = stems.y() + stems.height() / 2;
        return box.contains(stems.x() + stems.width() / 2, y) && Math.abs(box.y() + box.height() / 2 - y) < height;
    }
}
