package org.reweave.compute.plain;

import org.reweave.compute.Footprint;
import org.reweave.compute.Splat;
import org.reweave.image.FloatPlane;
import org.reweave.image.Rect;
import org.reweave.image.ScatteredPoints;

/** Each point adds its weighted values to the paper's maps G and its weight to D; the result is G / D. */
final class PlainSplat implements Splat {
    private final FloatPlane weights = new FloatPlane();

    @Override
    public void average(ScatteredPoints points, Footprint window, FloatPlane[] into) {
        int width = window.cells(points.width());
        int height = window.cells(points.height());
        weights.reshape(width, height).fill(0);
        for (int k = 0; k < points.count(); k++) {
            spread(points.xs()[k], points.ys()[k], 1, window, weights);
        }
        for (int c = 0; c < into.length; c++) {
            float[] sums = into[c].reshape(width, height).fill(0).data();
            for (int k = 0; k < points.count(); k++) {
                spread(points.xs()[k], points.ys()[k], points.values(c)[k], window, into[c]);
            }
            for (int i = 0; i < weights.size(); i++) {
                sums[i] /= weights.data()[i];
            }
        }
    }

    private static void spread(int pointX, int pointY, float value, Footprint window, FloatPlane sums) {
        Rect cells = Rect.around(pointX >> window.shift(), pointY >> window.shift(), window.reach())
                .intersect(Rect.ofSize(sums.width(), sums.height()));
        for (int y = cells.y(); y < cells.bottom(); y++) {
            float rowWeight = window.weights()[window.indexOf(pointY, y)];
            for (int x = cells.x(); x < cells.right(); x++) {
                sums.data()[y * sums.width() + x] += window.weights()[window.indexOf(pointX, x)] * value * rowWeight;
            }
        }
    }
}
