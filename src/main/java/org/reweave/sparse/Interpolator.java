package org.reweave.sparse;

import org.reweave.compute.Gaussian;
import org.reweave.image.FloatPlane;
import org.reweave.image.Scatter;

/** Spreads one channel of a frame's samples over a plane. */
public interface Interpolator {
    /** Sizes and fills {@code into}, whose cells are 2^shift pixels. A cell that no window reaches is NaN. */
    void interpolate(Scatter points, int channel, int shiftX, int shiftY, FloatPlane into);

    /** The paper's σ: the radius of a circle with as many pixels as there are for each sample. */
    static Gaussian window(Scatter points) {
        return new Gaussian((float) Math.sqrt((double) points.width() * points.height() / (Math.PI * points.count())));
    }
}
