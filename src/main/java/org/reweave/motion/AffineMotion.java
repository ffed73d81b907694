package org.reweave.motion;

import org.reweave.image.Rect;

/** Motion that is an affine function of place: (u, v) at the origin, and how each changes with x and y. */
public record AffineMotion(float u, float ux, float uy, float v, float vx, float vy) {
    public static final AffineMotion STILL = new AffineMotion(0, 0, 0, 0, 0, 0);

    public static AffineMotion shift(float u, float v) {
        return new AffineMotion(u, 0, 0, v, 0, 0);
    }

    /** From a shader's float8. */
    public static AffineMotion of(float[] vector) {
        return new AffineMotion(vector[0], vector[1], vector[2], vector[3], vector[4], vector[5]);
    }

    /** As a shader's float8. */
    public float[] toVector() {
        return new float[] {u, ux, uy, v, vx, vy, 0, 0};
    }

    /** This motion and a multiple of another, added up. */
    public AffineMotion plus(AffineMotion other, float times) {
        return new AffineMotion(
                u + times * other.u,
                ux + times * other.ux,
                uy + times * other.uy,
                v + times * other.v,
                vx + times * other.vx,
                vy + times * other.vy);
    }

    /** The translation that moves a place as this does. */
    public AffineMotion shiftAt(float x, float y) {
        return shift(uAt(x, y), vAt(x, y));
    }

    /** How far it takes the pixels of a frame: the root of the mean square. */
    public double reachOver(Rect frame) {
        double centre = StrictMath.hypot(
                uAt(frame.width() / 2f, frame.height() / 2f), vAt(frame.width() / 2f, frame.height() / 2f));
        double across = StrictMath.hypot(ux, vx) * frame.width();
        double down = StrictMath.hypot(uy, vy) * frame.height();
        return Math.sqrt(centre * centre + (across * across + down * down) / 12);
    }

    public float uAt(float x, float y) {
        return u + ux * x + uy * y;
    }

    public float vAt(float x, float y) {
        return v + vx * x + vy * y;
    }

    /** The same motion on a grid that is 2^shift times as fine. */
    public AffineMotion finer(int shift) {
        float scale = Math.scalb(1f, shift);
        float origin = 0.5f / scale - 0.5f;
        return new AffineMotion(uAt(origin, origin) * scale, ux, uy, vAt(origin, origin) * scale, vx, vy);
    }

    /**
     * The same motion between a window at (x, y) of the first picture and one that lies (dx, dy) further in the second.
     */
    public AffineMotion between(int x, int y, int dx, int dy) {
        return new AffineMotion(uAt(x, y) - dx, ux, uy, vAt(x, y) - dy, vx, vy);
    }

    /** This motion, and after it another. */
    public AffineMotion then(AffineMotion next) {
        return new AffineMotion(
                u + next.uAt(u, v),
                ux + next.ux * (1 + ux) + next.uy * vx,
                uy + next.ux * uy + next.uy * (1 + vy),
                v + next.vAt(u, v),
                vx + next.vx * (1 + ux) + next.vy * vx,
                vy + next.vx * uy + next.vy * (1 + vy));
    }

    public AffineMotion inverse() {
        float determinant = (1 + ux) * (1 + vy) - uy * vx;
        float xx = (1 + vy) / determinant;
        float xy = -uy / determinant;
        float yx = -vx / determinant;
        float yy = (1 + ux) / determinant;
        return new AffineMotion(-(xx * u + xy * v), xx - 1, xy, -(yx * u + yy * v), yx, yy - 1);
    }
}
