package org.reweave.image;

import java.util.ArrayList;
import java.util.List;

/**
 * Splits a mask into groups of pixels that lie near each other, so that work can follow the holes and not the frame.
 */
public final class Regions {
    private Regions() {}

    /** Rectangles that together hold the whole mask, no two of them within {@code gap} pixels of each other. */
    public static List<Rect> of(Mask mask, int gap) {
        List<Rect> regions = new ArrayList<>();
        mask.forEachRun((y, from, to) -> absorb(regions, new Rect(from, y, to - from, 1), gap));
        return regions;
    }

    /** Adds a rectangle, merged with all that it comes near. */
    public static void absorb(List<Rect> regions, Rect added, int gap) {
        Rect merged = added;
        for (int i = regions.size() - 1; i >= 0; i--) {
            if (!regions.get(i).intersect(merged.grow(gap)).isEmpty()) {
                merged = merged.union(regions.remove(i));
                // The larger rectangle may reach some that the smaller one did not.
                i = regions.size();
            }
        }
        regions.add(merged);
    }
}
