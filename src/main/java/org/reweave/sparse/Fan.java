package org.reweave.sparse;

import java.util.function.IntToDoubleFunction;
import org.reweave.compute.Blur;
import org.reweave.compute.Kernels;
import org.reweave.image.FloatPlane;
import org.reweave.image.ScatteredPoints;

/** Filtering by adaptive normalisation, equation 3 of the same paper as {@link Efan}: (f ∗ h) / (g ∗ h). */
public final class Fan implements Interpolator {
    private final Blur blur;
    private final FloatPlane presence = new FloatPlane();

    public Fan(Kernels kernels) {
        blur = kernels.blur();
    }

    @Override
    public int interpolate(ScatteredPoints points, FloatPlane[] into) {
        convolve(points, point -> 1, presence);
        for (int c = 0; c < into.length; c++) {
            float[] values = points.values(c);
            convolve(points, point -> values[point], into[c]);
            float[] sums = into[c].data();
            float[] weights = presence.data();
            for (int i = 0, end = presence.size(); i < end; i++) {
                sums[i] /= weights[i];
            }
        }
        return 0;
    }

    private void convolve(ScatteredPoints points, IntToDoubleFunction value, FloatPlane into) {
        into.reshape(points.width(), points.height()).fill(0);
        for (int i = 0; i < points.count(); i++) {
            into.set(points.xs()[i], points.ys()[i], (float) value.applyAsDouble(i));
        }
        blur.apply(into, Interpolator.window(points).taps(), into);
    }
}
