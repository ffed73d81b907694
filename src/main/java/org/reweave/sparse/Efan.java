package org.reweave.sparse;

import org.reweave.compute.Footprint;
import org.reweave.compute.Gaussian;
import org.reweave.compute.Kernels;
import org.reweave.compute.Splat;
import org.reweave.image.FloatPlane;
import org.reweave.image.ScatteredPoints;

/**
 * Efficient filtering by adaptive normalisation: equation 4 of Achanta, Arvanitopoulos and Süsstrunk, "Extreme Image
 * Completion" (2017).
 */
public final class Efan implements Interpolator {
    /** The result is smooth, so it is evaluated on the coarsest grid on which σ still spans this many cells. */
    private static final float LEAST_SIGMA = 1.4f;

    /** Cells larger than 4 pixels would save little more. */
    private static final int COARSEST_SHIFT = 2;

    private final Splat splat;

    public Efan(Kernels kernels) {
        splat = kernels.splat();
    }

    @Override
    public int interpolate(ScatteredPoints points, FloatPlane[] into) {
        Gaussian window = Interpolator.window(points);
        int shift = Math.max(0, Math.min(COARSEST_SHIFT, Math.getExponent(window.sigma() / LEAST_SIGMA)));
        splat.average(points, new Footprint(window, shift), into);
        return shift;
    }
}
