package org.reweave.mask.matting;

import org.reweave.image.Mask;

/** The solver of {@code image}, under the name that this package uses. */
final class PoissonSolver extends org.reweave.image.PoissonSolver {
    PoissonSolver(Mask region) {
        super(region);
    }
}
