package org.reweave.compute;

import org.reweave.image.Grid;
import org.reweave.image.Plane;

/** Turns a picture of floats into 8-bit samples. */
public interface Finish {
    /** Stores the nearest sample to picture + correction. The correction's grid may be coarser than the picture's. */
    void apply(Grid picture, Grid correction, Plane into);
}
