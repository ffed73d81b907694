package org.reweave.compute;

import org.reweave.image.FloatPlane;

/** Normalised convolution with a window of its own for each cell: the last step of steering kernel regression. */
public interface SteeredFilter {
    /**
     * Elliptic windows, one for each square of 2×2 cells of the result. A cell that lies (i, j) from the centre weighs
     * (1 − xx·i² − xy·i·j − yy·j²)⁸, or 0 where that base is negative: a Gaussian, nearly, with no exponential.
     *
     * @param radius in cells, along each axis
     * @param margin the cells that sums and weights have around the result, at least a radius
     */
    record Windows(FloatPlane xx, FloatPlane xy, FloatPlane yy, int radius, int margin) {}

    /**
     * Sizes a result for each plane of sums, and sets each cell to its window's total of the sums over its total of the
     * weights.  All weights are above 0.
     */
    void apply(FloatPlane weights, FloatPlane[] sums, Windows windows, FloatPlane[] into);
}
