package org.reweave.image;

import java.util.Arrays;

/** Widens masks. The work follows the set's rows, not the frame's size. */
public final class Morphology {
    private Morphology() {}

    public static Mask grow(Mask mask, int radius) {
        return grow(mask, radius, new Mask());
    }

    public static Mask growSquare(Mask mask, int radius) {
        return growSquare(mask, radius, new Mask());
    }

    /** Sets {@code into} to the pixels within a round distance of the mask. */
    public static Mask grow(Mask mask, int radius, Mask into) {
        int[] reach = new int[Math.min(radius, mask.height()) + 1];
        Arrays.setAll(reach, dy -> (int) Math.sqrt((radius + 0.5) * (radius + 0.5) - (double) dy * dy));
        return spread(mask, reach, into);
    }

    /** Sets {@code into} to the centres of the squares of side 2 × radius + 1 that touch the mask. */
    public static Mask growSquare(Mask mask, int radius, Mask into) {
        int[] reach = new int[Math.min(radius, mask.height()) + 1];
        Arrays.fill(reach, radius);
        return spread(mask, reach, into);
    }

    /** The top left pixels of the squares of an odd side that lie in the picture and do not touch the mask. */
    public static Mask cornersOfClearSquares(Mask mask, int side) {
        int radius = side / 2;
        Rect places = Rect.between(0, 0, mask.width() - 2 * radius, mask.height() - 2 * radius);
        Mask corners = new Mask(mask.width(), mask.height());
        growSquare(mask, radius)
                .invert()
                .forEachRun((y, from, to) ->
                        corners.add(new Rect(from - radius, y - radius, to - from, 1).intersect(places)));
        return corners;
    }

    /** Sets {@code into} to the pixels that share a chroma sample with the mask, and so have its colour in them. */
    public static Mask growToChroma(Mask mask, PixelLayout layout, Mask into) {
        into.reset(mask.width(), mask.height());
        int shiftX = layout.chromaShiftX();
        int shiftY = layout.chromaShiftY();
        mask.forEachRun((y, from, to) ->
                into.add(new Rect(from, y, to - from, 1).coarser(shiftX, shiftY).finer(shiftX, shiftY)));
        return into;
    }

    /** Sets {@code into} to each pixel's distance from the nearest one outside the mask, in steps across and down. */
    public static FloatPlane depth(Mask mask, FloatPlane into) {
        int width = mask.width();
        int height = mask.height();
        float far = width + height;
        float[] depth = into.reshape(width, height).fill(0).data();
        mask.forEachRun((y, from, to) -> {
            for (int x = from, i = y * width + from; x < to; x++, i++) {
                float sideways = Levels.min(from > 0 ? x - from + 1 : far, to < width ? to - x : far);
                depth[i] = Levels.min(sideways, y > 0 ? depth[i - width] + 1 : far);
            }
        });
        for (int i = (height - 1) * width - 1; i >= 0; i--) {
            depth[i] = Levels.min(depth[i], depth[i + width] + 1);
        }
        return into;
    }

    /** The pixels that have none outside the mask within a round distance. */
    public static Mask shrink(Mask mask, int radius) {
        return grow(mask.copy().invert(), radius).invert();
    }

    /** The mask with the gaps that a disc of this radius does not fit into. */
    public static Mask close(Mask mask, int radius) {
        Mask padded = mask.shifted(mask.bounds().grow(radius + 1));
        return shrink(grow(padded, radius), radius).shifted(mask.bounds().shift(radius + 1, radius + 1));
    }

    /** Adds to a mask what it encloses. */
    public static Mask fillEnclosed(Mask mask) {
        Rect inner = mask.bounds().grow(-1);
        for (Blob gap : Blob.allIn(new Mask().copyFrom(mask).invert())) {
            if (inner.intersect(gap.extent()).equals(gap.extent())) {
                gap.addTo(mask);
            }
        }
        return mask;
    }

    private static Mask spread(Mask mask, int[] reach, Mask into) {
        int width = mask.width();
        into.reset(width, mask.height());
        mask.forEachRun((y, from, to) -> {
            int last = Math.min(mask.height() - 1, y + reach.length - 1);
            for (int row = Math.max(0, y - reach.length + 1); row <= last; row++) {
                int sideways = Math.min(width, reach[Math.abs(row - y)]);
                into.addRun(row, Math.max(0, from - sideways), Math.min(width, to + sideways));
            }
        });
        return into;
    }
}
