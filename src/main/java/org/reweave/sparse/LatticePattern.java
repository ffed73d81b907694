package org.reweave.sparse;

import org.reweave.image.Rect;
import org.reweave.image.Samples;

/**
 * One sample in each cell of a grid, at an offset that all cells share. The offset steps through the whole cell in an
 * order that keeps recent offsets far apart, so every pixel is soon visited. Fixed by {@code docs/sparse-format.md}.
 */
final class LatticePattern implements SamplePattern {
    /** So many frames' offsets are shuffled among themselves. */
    private static final int SHUFFLED = 8;

    private final int key;
    private final int width;
    private final int height;
    private final int count;
    private final int bands;
    private final int across;
    private final int down;
    private final int stride;
    private final int start;

    LatticePattern(Rect frame, Share share, long seed) {
        width = frame.width();
        height = frame.height();
        count = share.ofPixels(frame.area());
        int square = 1;
        while ((2L * square + 1) * (2L * square + 1) * width <= 4L * count * height) {
            square++;
        }
        bands = Math.max(ceiling(count, width), Math.min(square, Math.min(count, height)));
        across = ceiling(width, count / bands);
        down = ceiling(height, bands);
        stride = widestStride();
        key = PatternHash.patternKey(seed);
        start = PatternHash.below(key, across * down);
    }

    private static int ceiling(int dividend, int divisor) {
        return (dividend + divisor - 1) / divisor;
    }

    /** The step through a cell's offsets that never comes back near an offset early. */
    private int widestStride() {
        int period = across * down;
        int best = 1;
        long bestScore = 0;
        for (int candidate = 1; candidate < period; candidate++) {
            long score = Long.MAX_VALUE;
            for (int lag = 1; lag < period && score > bestScore; lag++) {
                int offset = (int) ((long) lag * candidate % period);
                long dx = Math.min(offset % across, across - offset % across);
                int rows = offset / across + (2 * (offset % across) > across ? 1 : 0);
                long dy = Math.min(rows, down - rows);
                score = Math.min(score, lag * (dx * dx + dy * dy));
            }
            if (score > bestScore) {
                bestScore = score;
                best = candidate;
            }
        }
        return best;
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public void place(long frame, Samples samples) {
        // In plain order the lattice would drift at one speed, and a pan at that speed would meet the same places
        // again.
        long turn = frame ^ (PatternHash.word(key, (int) (frame / SHUFFLED)) & (SHUFFLED - 1));
        int offset = (int) ((start + turn * stride) % ((long) across * down));
        for (int band = 0; band < bands; band++) {
            int first = part(count, band, bands);
            int cells = part(count, band + 1, bands) - first;
            int top = part(height, band, bands);
            int y = top + part(part(height, band + 1, bands) - top, offset / across, down);
            int column = offset % across;
            for (int cell = 0, left = 0; cell < cells; cell++) {
                int right = part(width, cell + 1, cells);
                samples.place(first + cell, left + (right - left) * column / across, y);
                left = right;
            }
        }
    }

    private static int part(int whole, int numerator, int denominator) {
        return (int) ((long) whole * numerator / denominator);
    }
}
