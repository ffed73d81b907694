package org.reweave.image;

/** One of the eight ways to turn and mirror a picture: swap rows and columns, then flip the result. */
public record Orientation(boolean transpose, boolean flipX, boolean flipY) {
    public static final Orientation UPRIGHT = new Orientation(false, false, false);

    /** Samples along a tile's side: small enough that a transposed tile stays in the cache. */
    private static final int TILE = 64;

    public Orientation inverse() {
        return transpose ? new Orientation(true, flipY, flipX) : this;
    }

    public VideoFormat apply(VideoFormat format) {
        return transpose ? format.transposed() : format;
    }

    /** Moves only the samples: the target keeps its time. */
    public void apply(Frame from, Frame to) {
        for (int p = 0; p < from.planeCount(); p++) {
            Plane target = to.plane(p);
            for (int top = 0; top < target.height(); top += TILE) {
                for (int left = 0; left < target.width(); left += TILE) {
                    turnTile(from.plane(p), target, new Rect(left, top, TILE, TILE).intersect(target.bounds()));
                }
            }
        }
    }

    private void turnTile(Plane from, Plane to, Rect tile) {
        for (int y = tile.y(); y < tile.bottom(); y++) {
            int row = flipY ? to.height() - 1 - y : y;
            for (int x = tile.x(); x < tile.right(); x++) {
                int column = flipX ? to.width() - 1 - x : x;
                to.set(x, y, transpose ? from.get(row, column) : from.get(column, row));
            }
        }
    }
}
