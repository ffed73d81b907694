package org.reweave.sparse;

import org.reweave.compute.Blur;
import org.reweave.compute.Kernels;
import org.reweave.image.FloatPlane;
import org.reweave.image.Rect;
import org.reweave.image.Scatter;

/** Filtering by adaptive normalisation, equation 3 of the same paper as {@link Efan}: (f ∗ h) / (g ∗ h). */
public final class Fan implements Interpolator {
    private final Blur blur;
    private final FloatPlane values = new FloatPlane();
    private final FloatPlane presence = new FloatPlane();

    public Fan(Kernels kernels) {
        blur = kernels.blur();
    }

    @Override
    public void interpolate(Scatter points, int channel, int shiftX, int shiftY, FloatPlane into) {
        values.reshape(points.width(), points.height()).fill(0);
        presence.reshape(points.width(), points.height()).fill(0);
        for (int i = 0; i < points.count(); i++) {
            values.set(points.xs()[i], points.ys()[i], points.values(channel)[i]);
            presence.set(points.xs()[i], points.ys()[i], 1);
        }
        float[] taps = Interpolator.window(points).taps();
        blur.apply(values, taps, values);
        blur.apply(presence, taps, presence);
        divideInCells(shiftX, shiftY, into);
    }

    private void divideInCells(int shiftX, int shiftY, FloatPlane into) {
        Rect cells = Rect.ofSize(values.width(), values.height()).coarser(shiftX, shiftY);
        into.reshape(cells.width(), cells.height());
        for (int cellY = 0; cellY < cells.height(); cellY++) {
            int bottom = Math.min(values.height(), (cellY + 1) << shiftY);
            for (int cellX = 0; cellX < cells.width(); cellX++) {
                int right = Math.min(values.width(), (cellX + 1) << shiftX);
                float sum = 0;
                float weight = 0;
                for (int y = cellY << shiftY; y < bottom; y++) {
                    for (int x = cellX << shiftX; x < right; x++) {
                        sum += values.get(x, y);
                        weight += presence.get(x, y);
                    }
                }
                into.set(cellX, cellY, sum / weight);
            }
        }
    }
}
