package org.reweave.compute.plain;

import org.reweave.compute.Points;
import org.reweave.compute.Warp;
import org.reweave.image.Plane;

/** The warp, a point at a time. */
public class PlainWarp implements Warp {
    private final float[] across = new float[TAPS];

    @Override
    public void sample(Plane source, Filter filter, Points points) {
        for (int i = 0; i < points.count(); i++) {
            int left = Points.floor(points.xs()[i]);
            int top = Points.floor(points.ys()[i]);
            for (int tap = 0; tap < TAPS; tap++) {
                across[tap] = filter.weight(tap, points.xs()[i] - left);
            }
            float sum = 0;
            for (int row = 0; row < TAPS; row++) {
                int y = clamp(top + row - TAPS_BEFORE, source.height());
                float line = 0;
                for (int tap = 0; tap < TAPS; tap++) {
                    line += source.getWorking(clamp(left + tap - TAPS_BEFORE, source.width()), y) * across[tap];
                }
                sum += line * filter.weight(row, points.ys()[i] - top);
            }
            points.values()[i] = sum;
        }
    }

    protected static int clamp(int index, int size) {
        return Math.max(0, Math.min(size - 1, index));
    }
}
