package org.reweave.compute;

import java.util.Optional;
import org.reweave.image.Grid;
import org.reweave.image.Plane;

/** The last step of a picture, which goes straight to 8-bit samples. */
public interface Finish {
    /** Samples that each stand for 2^shift pixels. */
    record Target(Plane plane, int shiftX, int shiftY) {}

    /**
     * Stores the nearest sample to base + correction, whose grids may be coarser than the target's. Evidence has the
     * target's grid, and first refines the base as {@link Refine} does.
     */
    void apply(Grid base, Optional<Refine.Evidence> evidence, Grid correction, Target into);
}
