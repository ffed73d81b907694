package org.reweave.sparse.temporal;

import org.reweave.image.Levels;
import org.reweave.image.Rect;

/**
 * Places in fixed point: 256ths of a pixel, from the frame's top left corner. Loops over samples keep to whole numbers,
 * since Java 17 converts them to floats slowly.
 */
final class Places {
    static final int FRACTION_BITS = 8;
    static final int PIXEL = 1 << FRACTION_BITS;
    static final int HALF = PIXEL / 2;

    private Places() {}

    /** Of a pixel's centre. */
    static int ofPixel(int pixel) {
        return pixel * PIXEL + HALF;
    }

    /** Of a cell's centre, where cells are 2^shift pixels. */
    static int ofCell(int cell, int shift) {
        return ofPixel(cell) << shift;
    }

    /** A distance in pixels. */
    static int ofDistance(float pixels) {
        return (int) (pixels * PIXEL);
    }

    /** From 0 to below 1. */
    static float fractionOf(int place) {
        return Levels.of(place) * (1f / PIXEL);
    }

    static boolean isInside(int x, int y, Rect frame) {
        return (x | y | (frame.width() * PIXEL - 1 - x) | (frame.height() * PIXEL - 1 - y)) >= 0;
    }
}
