package org.reweave.compute;

import org.reweave.image.FloatPlane;

/** Separable convolution, with zeros beyond the plane's edge. */
public interface Blur {
    /** Convolves rows and columns with an odd number of taps. {@code into} may be {@code plane} itself. */
    void apply(FloatPlane plane, float[] taps, FloatPlane into);
}
