package org.reweave.mask.track;

import org.reweave.image.Mask;
import org.reweave.image.Rect;

/** Some cells of a miniature, as a mask of the rectangle around them. */
record Shape(Rect place, Mask cells) {
    static final Shape NONE = new Shape(Rect.EMPTY, new Mask());

    /** The set cells of a window. */
    static Shape of(Mask cells, Rect window) {
        Rect extent = cells.extent();
        return extent.isEmpty()
                ? NONE
                : new Shape(extent.shift(window.x(), window.y()), new Mask().crop(cells, extent));
    }

    int area() {
        return cells.count();
    }

    /** As a mask of a window. */
    Mask in(Rect window) {
        Mask mask = new Mask(window.width(), window.height());
        cells.forEachRun((y, from, to) ->
                mask.add(new Rect(place.x() - window.x() + from, place.y() - window.y() + y, to - from, 1)));
        return mask;
    }

    /** Area over outline: half the radius of a disc, or half the width of a limb. */
    float thickness() {
        int[] ends = {0};
        cells.forEachRun((y, from, to) -> ends[0] += 2);
        // Rows meet a round outline in 2/π of its length.
        return area() / (Math.max(1, ends[0]) * (float) Math.PI / 2);
    }
}
