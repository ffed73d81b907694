package org.reweave.compute;

import org.reweave.image.FloatPlane;

/** One step up an image pyramid. */
public interface Pyramid {
    /** Averages each 2×2 block, so that a block with a NaN is NaN. An odd last row or column is left out. */
    void halve(FloatPlane fine, FloatPlane into);
}
