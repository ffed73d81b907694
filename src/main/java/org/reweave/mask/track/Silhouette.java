package org.reweave.mask.track;

import org.reweave.image.Mask;
import org.reweave.image.Rect;

/** Some cells of a miniature, as a mask of the rectangle around them. */
record Silhouette(Rect place, Mask cells) {
    static final Silhouette NONE = new Silhouette(Rect.EMPTY, new Mask());

    /** The set cells of a window. */
    static Silhouette of(Mask cells, Rect window) {
        Rect extent = cells.extent();
        return extent.isEmpty()
                ? NONE
                : new Silhouette(extent.shift(window.x(), window.y()), new Mask().crop(cells, extent));
    }

    int area() {
        return cells.count();
    }

    /** The share of its rectangle that it fills. */
    float density() {
        return (float) area() / Math.max(1, place.area());
    }

    /** As a mask of a window. */
    Mask in(Rect window) {
        return cells.shifted(window.shift(-place.x(), -place.y()));
    }

    /** Area over outline: half the radius of a disc, or half the width of a limb. */
    float thickness() {
        int[] ends = {0};
        cells.forEachRun((y, from, to) -> ends[0] += 2);
        // Rows meet a round outline in 2/π of its length.
        return area() / (Math.max(1, ends[0]) * (float) Math.PI / 2);
    }
}
