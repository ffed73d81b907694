package org.reweave.compute;

import org.reweave.image.FloatPlane;
import org.reweave.image.ScatteredPoints;

/**
 * The weighted mean of scattered points at each cell of a grid: Algorithm 1 of Achanta, Arvanitopoulos and Süsstrunk,
 * "Extreme Image Completion" (2017).
 */
public interface Splat {
    /** Sizes and fills one plane for each channel of the points. A cell that no point reaches is NaN. */
    void average(ScatteredPoints points, Footprint window, FloatPlane[] into);
}
