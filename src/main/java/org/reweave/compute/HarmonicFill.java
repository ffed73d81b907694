package org.reweave.compute;

import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;

/**
 * Fills unknown pixels smoothly from the known ones, by Laplace's equation. It is a fast approximation of {@link
 * org.reweave.image.PoissonSolver} with no target gradients: known pixels are averaged down a pyramid, and each level
 * starts from the one above and relaxes.
 */
public interface HarmonicFill {
    int FEWEST_SWEEPS = 2;
    int MORE_SWEEPS = 8;
    int MOST_SWEEPS = 24;

    /** Never reads an unknown pixel's value. With no known pixel at all, the planes become 0. */
    void fill(Mask unknown, FloatPlane... planes);

    /** Jacobi sweeps at a level, an even number. Coarse levels are cheap and set the shape, so they get more. */
    static int sweeps(int level) {
        return Math.min(FEWEST_SWEEPS + MORE_SWEEPS * level, MOST_SWEEPS);
    }
}
