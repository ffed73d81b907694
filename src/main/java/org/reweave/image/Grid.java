package org.reweave.image;

/**
 * A plane whose cells are 2^shift pixels of a picture. Places are in those pixels, with whole numbers at their centres.
 */
public final class Grid {
    private final FloatPlane plane;
    private final int shiftX;
    private final int shiftY;
    private final float scaleX;
    private final float scaleY;

    /** All zero, and large enough to cover the picture. */
    public Grid(Rect picture, int shiftX, int shiftY) {
        Rect cells = picture.coarser(shiftX, shiftY);
        plane = new FloatPlane(cells.width(), cells.height());
        this.shiftX = shiftX;
        this.shiftY = shiftY;
        scaleX = Math.scalb(1f, -shiftX);
        scaleY = Math.scalb(1f, -shiftY);
    }

    /** A grid of the same cells, all zero. */
    public Grid blank() {
        return new Grid(Rect.ofSize(plane.width() << shiftX, plane.height() << shiftY), shiftX, shiftY);
    }

    public FloatPlane plane() {
        return plane;
    }

    public int shiftX() {
        return shiftX;
    }

    public int shiftY() {
        return shiftY;
    }

    /** A place in cells. */
    public float column(float x) {
        return (x + 0.5f) * scaleX - 0.5f;
    }

    public float row(float y) {
        return (y + 0.5f) * scaleY - 0.5f;
    }

    /** Interpolates linearly. Beyond the grid, its edge holds. */
    public float at(float x, float y) {
        return plane.between(column(x), row(y));
    }

    /** The same at many places, each moved by one step. */
    public void at(float[] xs, float[] ys, int count, float dx, float dy, float[] into) {
        int width = plane.width();
        int lastLeft = width - 2;
        int lastTop = plane.height() - 2;
        float factorX = Math.scalb(scaleX, Integer.SIZE);
        float factorY = Math.scalb(scaleY, Integer.SIZE);
        long originX = (long) Math.scalb(column(dx), Integer.SIZE);
        long originY = (long) Math.scalb(row(dy), Integer.SIZE);
        for (int i = 0; i < count; i++) {
            long column = originX + (long) (xs[i] * factorX);
            long row = originY + (long) (ys[i] * factorY);
            int left = (int) (column >> Integer.SIZE);
            int top = (int) (row >> Integer.SIZE);
            if ((left | top | (lastLeft - left) | (lastTop - top)) < 0) {
                into[i] = at(xs[i] + dx, ys[i] + dy);
            } else {
                into[i] = plane.amongFour(top * width + left, Levels.fractionOf(column), Levels.fractionOf(row));
            }
        }
    }

    /** The index of the nearest cell. */
    public int cellAt(float x, float y) {
        int column = (int) Levels.clamp((x + 0.5f) * scaleX, 0, plane.width() - 1);
        int row = (int) Levels.clamp((y + 0.5f) * scaleY, 0, plane.height() - 1);
        return row * plane.width() + column;
    }

    public void scale(float factor) {
        float[] values = plane.data();
        for (int i = 0, end = plane.size(); i < end; i++) {
            values[i] = Levels.flushed(values[i] * factor);
        }
    }
}
