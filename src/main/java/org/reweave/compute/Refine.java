package org.reweave.compute;

import org.reweave.image.Grid;

/** Adds to a picture the detail that sums of samples know of, weighted by a confidence. */
public interface Refine {
    /**
     * What is known on one grid.
     *
     * @param sums of the samples' weighted values
     * @param weights their weights
     * @param confidence from 0 to 1, on a grid that may be coarser
     * @param prior the weight of the picture itself, which stands where there are no samples
     */
    record Evidence(Grid sums, Grid weights, Grid confidence, float prior) {}

    /**
     * Sets each cell to base + confidence × (sums − weights × base) / (weights + prior). The result has the grid of the
     * sums. The base may be coarser, and may be the result itself.
     */
    void apply(Grid base, Evidence evidence, Grid into);
}
