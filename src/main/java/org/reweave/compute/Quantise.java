package org.reweave.compute;

import java.util.Optional;
import org.reweave.image.Grid;
import org.reweave.image.Plane;

/** Upsamples and adds a picture's last grids, and rounds the sum to 8-bit samples. */
public interface Quantise {
    /** Samples that each stand for 2^shift pixels. */
    record Target(Plane plane, int shiftX, int shiftY) {}

    /**
     * Stores the nearest sample to base + correction, whose grids may be coarser than the target's. Evidence has the
     * target's grid, and first refines the base as {@link Refine} does.
     */
    void apply(Grid base, Optional<Refine.Evidence> evidence, Grid correction, Target into);
}
