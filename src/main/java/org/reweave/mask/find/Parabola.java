package org.reweave.mask.find;

import org.reweave.image.Levels;

/** Places a peak to a fraction of a pixel. */
final class Parabola {
    /** With less curvature than this, in scores of about 1, noise would place the vertex. */
    private static final float FLAT = 1e-3f;

    /** In pixels: the result still rounds to the peak's own. */
    private static final float FURTHEST = 0.49f;

    private Parabola() {}

    /** The offset, from the middle one, of the vertex of the parabola through three neighbouring values. */
    static float vertex(float before, float centre, float after) {
        float curvature = 2 * centre - before - after;
        return curvature > FLAT ? Levels.clamp((after - before) / (2 * curvature), -FURTHEST, FURTHEST) : 0;
    }
}
