package org.reweave.image;

/** A rectangle of pixels; {@link #right} and {@link #bottom} lie just outside it. */
public record Rect(int x, int y, int width, int height) {
    public static final Rect EMPTY = new Rect(0, 0, 0, 0);

    public static Rect ofSize(int width, int height) {
        return new Rect(0, 0, width, height);
    }

    public static Rect between(int left, int top, int right, int bottom) {
        return right <= left || bottom <= top ? EMPTY : new Rect(left, top, right - left, bottom - top);
    }

    public static Rect around(int x, int y, int radius) {
        return new Rect(x - radius, y - radius, 2 * radius + 1, 2 * radius + 1);
    }

    public int right() {
        return x + width;
    }

    public int bottom() {
        return y + height;
    }

    public int area() {
        return width * height;
    }

    public boolean isEmpty() {
        return width <= 0 || height <= 0;
    }

    public boolean contains(int pointX, int pointY) {
        return pointX >= x && pointX < right() && pointY >= y && pointY < bottom();
    }

    public Rect grow(int margin) {
        return isEmpty() ? EMPTY : between(x - margin, y - margin, right() + margin, bottom() + margin);
    }

    public Rect grow(int sideways, int upright) {
        return isEmpty() ? EMPTY : between(x - sideways, y - upright, right() + sideways, bottom() + upright);
    }

    public boolean overlaps(Rect other) {
        return !intersect(other).isEmpty();
    }

    /** The share of this rectangle that lies in another. */
    public float shareIn(Rect other) {
        return (float) intersect(other).area() / Math.max(1, area());
    }

    public int shortSide() {
        return Math.min(width, height);
    }

    public int longSide() {
        return Math.max(width, height);
    }

    public Rect transposed() {
        return new Rect(y, x, height, width);
    }

    public Rect shift(int dx, int dy) {
        return new Rect(x + dx, y + dy, width, height);
    }

    /** Shifted by the least that brings it inside another, as far as it fits. */
    public Rect movedInto(Rect other) {
        return new Rect(
                Math.max(other.x, Math.min(x, other.right() - width)),
                Math.max(other.y, Math.min(y, other.bottom() - height)),
                width,
                height);
    }

    public Rect intersect(Rect other) {
        return between(
                Math.max(x, other.x), Math.max(y, other.y),
                Math.min(right(), other.right()), Math.min(bottom(), other.bottom()));
    }

    public Rect union(Rect other) {
        if (isEmpty() || other.isEmpty()) {
            return isEmpty() ? other : this;
        }
        return between(
                Math.min(x, other.x), Math.min(y, other.y),
                Math.max(right(), other.right()), Math.max(bottom(), other.bottom()));
    }

    /** The cells that this rectangle touches, on a grid whose cells are 2^shift pixels. */
    public Rect coarser(int shiftX, int shiftY) {
        return between(x >> shiftX, y >> shiftY, -(-right() >> shiftX), -(-bottom() >> shiftY));
    }

    /** The pixels of this rectangle of cells. */
    public Rect finer(int shiftX, int shiftY) {
        return new Rect(x << shiftX, y << shiftY, width << shiftX, height << shiftY);
    }

    /** The smallest rectangle around this one whose edges are multiples of 2^shift. */
    public Rect aligned(int shift) {
        return coarser(shift, shift).finer(shift, shift);
    }
}
