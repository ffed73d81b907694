package org.reweave.view.window;

/** A rectangle of a window, in points from its top left corner. */
public record Area(float x, float y, float width, float height) {
    public static final Area NONE = new Area(0, 0, 0, 0);

    public static Area between(float left, float top, float right, float bottom) {
        return new Area(left, top, Math.max(0, right - left), Math.max(0, bottom - top));
    }

    public static Area around(float x, float y, float radius) {
        return new Area(x - radius, y - radius, 2 * radius, 2 * radius);
    }

    public float right() {
        return x + width;
    }

    public float bottom() {
        return y + height;
    }

    public float middleX() {
        return x + width / 2;
    }

    public float middleY() {
        return y + height / 2;
    }

    public boolean contains(float pointX, float pointY) {
        return pointX >= x && pointX < right() && pointY >= y && pointY < bottom();
    }

    public Area inset(float sideways, float upright) {
        return between(x + sideways, y + upright, right() - sideways, bottom() - upright);
    }

    public Area shifted(float dx, float dy) {
        return new Area(x + dx, y + dy, width, height);
    }

    public Area intersect(Area other) {
        return between(
                Math.max(x, other.x), Math.max(y, other.y),
                Math.min(right(), other.right()), Math.min(bottom(), other.bottom()));
    }

    /** An area of another size with the same middle, on whole points. */
    public Area centred(float newWidth, float newHeight) {
        return new Area(
                Math.round(middleX() - newWidth / 2), Math.round(middleY() - newHeight / 2), newWidth, newHeight);
    }
}
