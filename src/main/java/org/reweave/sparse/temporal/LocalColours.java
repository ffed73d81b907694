package org.reweave.sparse.temporal;

import org.reweave.image.Levels;
import org.reweave.image.Rect;

/**
 * A picture's colour in each cell, with how much the samples vary around it. A sample that lies many such deviations
 * from that colour belongs to something else.
 */
final class LocalColours {
    /** The deviation is kept in the top byte, in halves of a level. */
    private static final int DEVIATION_SHIFT = 24;

    final int[] cells;
    final int width;
    final int height;
    final int shift;

    LocalColours(Rect frame, int shift) {
        Rect size = frame.coarser(shift, shift);
        width = size.width();
        height = size.height();
        this.shift = shift;
        cells = new int[size.area()];
    }

    static int cellOf(int colour, float deviation) {
        return colour | Math.min(255, (int) (2 * deviation + 0.5f)) << DEVIATION_SHIFT;
    }

    /** From 0 to 255: an index for {@link #varianceAt}. */
    static int deviationOf(int cell) {
        return cell >>> DEVIATION_SHIFT;
    }

    /** One cell's deviation with another colour. */
    static int recoloured(int cell, int colour) {
        return (cell & (0xFF << DEVIATION_SHIFT)) | colour;
    }

    /** In levels². */
    static float varianceAt(int deviation) {
        float halves = Levels.of(deviation);
        return 0.25f * halves * halves;
    }

    static float varianceOf(int cell) {
        return varianceAt(deviationOf(cell));
    }

    /** The cell that holds a place of the frame. */
    int at(int x, int y) {
        return ofPixel(x >> Places.FRACTION_BITS, y >> Places.FRACTION_BITS);
    }

    /** The variance around a pixel as {@link SampleSet} packs it. */
    float varianceAround(int pixel) {
        return varianceOf(ofPixel(SampleSet.xOf(pixel), SampleSet.yOf(pixel)));
    }

    int ofPixel(int x, int y) {
        return cells[(y >> shift) * width + (x >> shift)];
    }
}
