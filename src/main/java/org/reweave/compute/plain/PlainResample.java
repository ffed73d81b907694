package org.reweave.compute.plain;

import org.reweave.compute.Resample;
import org.reweave.compute.Workers;
import org.reweave.image.FloatPlane;

/** Resamples a run at a time. */
public class PlainResample implements Resample {
    private final Workers workers;

    public PlainResample(Workers workers) {
        this.workers = workers;
    }

    @Override
    public final void apply(FloatPlane from, Displacement by, FloatPlane into) {
        workers.forRows(into.width(), into.height(), (top, bottom) -> {
            for (int y = top; y < bottom; y++) {
                shiftRow(from, by, into, y);
            }
        });
    }

    protected void shiftRow(FloatPlane from, Displacement by, FloatPlane into, int y) {
        for (int x = 0; x < into.width(); x += RUN) {
            shiftRun(from, by.across(x, y), by.down(x, y), into, x, y);
        }
    }

    /** Sets the run that starts at a cell, from cells that lie (u, v) further on. */
    protected static void shiftRun(FloatPlane from, float u, float v, FloatPlane into, int first, int y) {
        int across = (int) Math.floor(u);
        int row = y + (int) Math.floor(v);
        for (int x = first; x < Math.min(into.width(), first + RUN); x++) {
            float upper = between(from, x + across, row, u - across);
            float lower = between(from, x + across, row + 1, u - across);
            into.set(x, y, upper + (lower - upper) * (v - (row - y)));
        }
    }

    private static float between(FloatPlane plane, int x, int y, float share) {
        if (y < 0 || y >= plane.height()) {
            return 0;
        }
        float left = x >= 0 && x < plane.width() ? plane.get(x, y) : 0;
        float right = x >= -1 && x + 1 < plane.width() ? plane.get(x + 1, y) : 0;
        return left + (right - left) * share;
    }
}
