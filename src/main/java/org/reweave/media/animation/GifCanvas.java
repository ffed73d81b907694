package org.reweave.media.animation;

import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.reweave.image.Rect;

/** What a player has composed of the frames so far, in {@link GifPixel}s, and what each pixel was meant to be. */
final class GifCanvas {
    private final Rect bounds;
    private final int[] shown;
    private final int[] meant;

    /** What a pixel needs in order to stand for a new one. */
    enum Need {
        NOTHING,
        /** It is an approximation of the same pixel, or an earlier restoration; a better one is welcome. */
        REFINEMENT,
        /** It shows what is now to be removed. */
        COVER,
        /** The input has changed here. */
        EXACT_COLOUR
    }

    GifCanvas(Rect bounds) {
        this.bounds = bounds;
        shown = new int[bounds.area()];
        meant = new int[bounds.area()];
    }

    Need need(int at, int target) {
        if (shown[at] == GifPixel.visible(target)) {
            return Need.NOTHING;
        }
        if (GifPixel.isRestored(target)) {
            return GifPixel.isRestored(meant[at]) ? Need.REFINEMENT : Need.COVER;
        }
        return meant[at] == target ? Need.REFINEMENT : Need.EXACT_COLOUR;
    }

    int shown(int at) {
        return shown[at];
    }

    void set(int at, int pixel, int target) {
        shown[at] = GifPixel.visible(pixel);
        meant[at] = target;
    }

    void fill(Rect rect, int pixel) {
        forEach(rect, at -> set(at, pixel, pixel));
    }

    void copyFrom(GifCanvas other) {
        System.arraycopy(other.shown, 0, shown, 0, shown.length);
        System.arraycopy(other.meant, 0, meant, 0, meant.length);
    }

    /** Visits a rectangle's pixels row by row, by their places in the canvas. */
    void forEach(Rect rect, IntConsumer visitor) {
        for (int y = rect.y(); y < rect.bottom(); y++) {
            for (int x = rect.x(); x < rect.right(); x++) {
                visitor.accept(y * bounds.width() + x);
            }
        }
    }

    /** The smallest rectangle around the places that pass a test. */
    Rect extent(IntPredicate test) {
        Rect extent = Rect.EMPTY;
        for (int y = 0; y < bounds.height(); y++) {
            int row = y * bounds.width();
            int left = 0;
            int right = bounds.width();
            while (left < right && !test.test(row + left)) {
                left++;
            }
            while (left < right && !test.test(row + right - 1)) {
                right--;
            }
            extent = extent.union(Rect.between(left, y, right, y + 1));
        }
        return extent;
    }
}
