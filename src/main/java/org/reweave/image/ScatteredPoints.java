package org.reweave.image;

import java.util.Arrays;

/**
 * Points in a frame with a value for each channel, sorted into square tiles so that those near a place are found at
 * once.
 */
public final class ScatteredPoints {
    public static final int TILE_SHIFT = 4;

    private final int width;
    private final int height;
    private final int tilesAcross;
    private final int tilesDown;
    private final int[] tileStarts;
    private final float[][] values;
    private int[] xs = new int[0];
    private int[] ys = new int[0];

    public ScatteredPoints(int width, int height, int channels) {
        this.width = width;
        this.height = height;
        Rect tiles = Rect.ofSize(width, height).coarser(TILE_SHIFT, TILE_SHIFT);
        tilesAcross = tiles.width();
        tilesDown = tiles.height();
        tileStarts = new int[tiles.area() + 2];
        values = new float[channels][0];
    }

    /** A counting sort. Starts are kept one place late while points are placed, which leaves them right. */
    public ScatteredPoints load(Samples samples) {
        int count = samples.count();
        xs = Workspace.atLeast(xs, count);
        ys = Workspace.atLeast(ys, count);
        Arrays.setAll(values, c -> Workspace.atLeast(values[c], count));
        Arrays.fill(tileStarts, 0);
        for (int i = 0; i < count; i++) {
            tileStarts[tileOf(samples, i) + 2]++;
        }
        for (int tile = 1; tile < tileStarts.length; tile++) {
            tileStarts[tile] += tileStarts[tile - 1];
        }
        for (int i = 0; i < count; i++) {
            int place = tileStarts[tileOf(samples, i) + 1]++;
            xs[place] = samples.x(i);
            ys[place] = samples.y(i);
            for (int c = 0; c < values.length; c++) {
                values[c][place] = samples.value(i, c);
            }
        }
        return this;
    }

    private int tileOf(Samples samples, int i) {
        return (samples.y(i) >> TILE_SHIFT) * tilesAcross + (samples.x(i) >> TILE_SHIFT);
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    public int count() {
        return tileStarts[tilesAcross * tilesDown];
    }

    public int[] xs() {
        return xs;
    }

    public int[] ys() {
        return ys;
    }

    public float[] values(int channel) {
        return values[channel];
    }

    /** For each tile, row by row, its first point; then the number of points. */
    public int[] tileStarts() {
        return tileStarts;
    }

    /** The point nearest to a pixel. There must be one. */
    public int nearest(int x, int y) {
        Shortest nearest = new Shortest();
        for (int radius = 1 << TILE_SHIFT; nearest.squaredDistance > (long) radius * radius / 4; radius *= 2) {
            Rect tiles = tilesUnder(Rect.around(x, y, radius));
            for (int row = tiles.y(); row < tiles.bottom(); row++) {
                int end = tileStarts[row * tilesAcross + tiles.right()];
                for (int i = tileStarts[row * tilesAcross + tiles.x()]; i < end; i++) {
                    nearest.offer(i, xs[i] - x, ys[i] - y);
                }
            }
        }
        return nearest.point;
    }

    private static final class Shortest {
        private int point;
        private long squaredDistance = Long.MAX_VALUE;

        void offer(int candidate, long dx, long dy) {
            if (dx * dx + dy * dy < squaredDistance) {
                squaredDistance = dx * dx + dy * dy;
                point = candidate;
            }
        }
    }

    private Rect tilesUnder(Rect area) {
        return area.intersect(Rect.ofSize(width, height)).coarser(TILE_SHIFT, TILE_SHIFT);
    }

    /** All points before this one lie above a row of pixels. */
    public int firstNear(int row) {
        return tileStarts[Math.min(tilesDown, Math.max(0, row) >> TILE_SHIFT) * tilesAcross];
    }

    /** All points from this one on lie in a row of pixels or below it. */
    public int firstBelow(int row) {
        return firstNear(row + (1 << TILE_SHIFT) - 1);
    }
}
