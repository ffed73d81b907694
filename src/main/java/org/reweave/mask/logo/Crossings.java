package org.reweave.mask.logo;

import java.util.stream.IntStream;
import org.reweave.image.Mask;
import org.reweave.image.Rect;

/** Pairs of pixels that face each other across a mask's outline. */
final class Crossings {
    private Crossings() {}

    /** Each pair's inner pixel and then its outer one, each {@code inset} pixels back from those that touch. */
    static int[] of(Mask support, int inset) {
        IntStream.Builder pairs = IntStream.builder();
        Rect bounds = support.bounds();
        for (int[] way : new int[][] {{1, 0}, {-1, 0}, {0, 1}, {0, -1}}) {
            support.forEachRun((y, from, to) -> {
                for (int x = from; x < to; x++) {
                    int innerX = x - inset * way[0];
                    int innerY = y - inset * way[1];
                    int outerX = x + (inset + 1) * way[0];
                    int outerY = y + (inset + 1) * way[1];
                    if (bounds.contains(innerX, innerY)
                            && bounds.contains(outerX, outerY)
                            && !support.get(x + way[0], y + way[1])
                            && support.get(innerX, innerY)
                            && !support.get(outerX, outerY)) {
                        pairs.add(innerY * bounds.width() + innerX).add(outerY * bounds.width() + outerX);
                    }
                }
            });
        }
        return pairs.build().toArray();
    }
}
