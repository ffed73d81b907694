package org.reweave.sparse;

import org.reweave.compute.Footprint;
import org.reweave.compute.Gaussian;
import org.reweave.compute.Kernels;
import org.reweave.compute.Splat;
import org.reweave.image.FloatPlane;
import org.reweave.image.Scatter;

/** Efficient filtering by adaptive normalisation: Achanta, Arvanitopoulos and Süsstrunk (2017), equation 4. */
public final class Efan implements Interpolator {
    private final Splat splat;

    public Efan(Kernels kernels) {
        splat = kernels.splat();
    }

    @Override
    public void interpolate(Scatter points, int channel, int shiftX, int shiftY, FloatPlane into) {
        Gaussian window = Interpolator.window(points);
        splat.average(
                points, points.values(channel), new Footprint(window, shiftX), new Footprint(window, shiftY), into);
    }
}
