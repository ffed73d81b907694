package org.reweave.compute.plain;

import org.reweave.compute.Footprint;
import org.reweave.compute.Splat;
import org.reweave.image.FloatPlane;
import org.reweave.image.Scatter;

/** Each point adds its weighted value to the paper's map G and its weight to D; the result is G / D. */
final class PlainSplat implements Splat {
    private final FloatPlane weights = new FloatPlane();

    @Override
    public void average(Scatter points, float[] values, Footprint across, Footprint down, FloatPlane into) {
        int width = across.cells(points.width());
        int height = down.cells(points.height());
        float[] sum = into.reshape(width, height).fill(0).data();
        float[] total = weights.reshape(width, height).fill(0).data();
        for (int k = 0; k < points.count(); k++) {
            int pointX = points.xs()[k];
            int pointY = points.ys()[k];
            int cellX = pointX >> across.shift();
            int cellY = pointY >> down.shift();
            for (int y = Math.max(0, cellY - down.reach()); y <= Math.min(height - 1, cellY + down.reach()); y++) {
                float rowWeight = down.weights()[down.indexOf(pointY, y)];
                for (int x = Math.max(0, cellX - across.reach());
                        x <= Math.min(width - 1, cellX + across.reach());
                        x++) {
                    float weight = across.weights()[across.indexOf(pointX, x)] * rowWeight;
                    total[y * width + x] += weight;
                    sum[y * width + x] += weight * values[k];
                }
            }
        }
        for (int i = 0; i < into.size(); i++) {
            sum[i] /= total[i];
        }
    }
}
