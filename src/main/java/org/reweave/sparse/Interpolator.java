package org.reweave.sparse;

import org.reweave.compute.Gaussian;
import org.reweave.image.FloatPlane;
import org.reweave.image.ScatteredPoints;

/** Spreads a frame's samples over a grid. */
public interface Interpolator {
    /**
     * Sizes and fills a plane for each channel. A cell that no window reaches is NaN.
     *
     * @return the grid's shift: a cell is 2^shift pixels each way
     */
    int interpolate(ScatteredPoints points, FloatPlane[] into);

    /** The paper's σ = √(N / πK): the radius of a circle with as many pixels as there are for each sample. */
    static Gaussian window(ScatteredPoints points) {
        return new Gaussian((float) Math.sqrt((double) points.width() * points.height() / (Math.PI * points.count())));
    }
}
