package org.reweave.compute;

import org.reweave.image.FloatPlane;

/**
 * Moves a plane by an affine map that is close to a shift. Each run of {@link #RUN} cells is shifted as its middle is,
 * and interpolated linearly. What comes from beyond the plane is zero.
 */
public interface Resample {
    int RUN = 16;

    /** The cell at (x, y) comes from (x + u + ux·x + uy·y, y + v + vx·x + vy·y). */
    record Displacement(float u, float ux, float uy, float v, float vx, float vy) {
        /** For the run that starts at a cell. */
        public float across(int x, int y) {
            return u + ux * (x + (RUN - 1) / 2f) + uy * y;
        }

        public float down(int x, int y) {
            return v + vx * (x + (RUN - 1) / 2f) + vy * y;
        }

        public boolean isByWholeCells() {
            return ux == 0 && uy == 0 && vx == 0 && vy == 0 && u == Math.rint(u) && v == Math.rint(v);
        }
    }

    /** The result keeps its size. */
    void apply(FloatPlane from, Displacement by, FloatPlane into);
}
