package org.reweave.compute.vector;

import jdk.incubator.vector.FloatVector;
import org.reweave.compute.Workers;
import org.reweave.compute.plain.PlainResample;
import org.reweave.image.FloatPlane;

final class VectorResample extends PlainResample {
    VectorResample(Workers workers) {
        super(workers);
    }

    @Override
    protected void shiftRow(FloatPlane from, Displacement by, FloatPlane into, int y) {

        for (int x = 0; x < into.width(); x += RUN) {
            x = shiftInside(from, by, into, x, y);
            shiftRun(from, by.across(x, y), by.down(x, y), into, x, y);
        }
    }

    /** Shifts runs until one touches an edge, and returns where that starts. */
    private static int shiftInside(FloatPlane from, Displacement by, FloatPlane into, int first, int y) {
        float[] values = from.data();
        float[] result = into.data();
        int width = from.width();
        int x = first;
        for (; x < into.width() / RUN * RUN && Lanes.COUNT <= RUN; x += Lanes.COUNT) {
            int run = x & -RUN;
            float u = by.across(run, y);
            float v = by.down(run, y);
            int across = u < (int) u ? (int) u - 1 : (int) u;
            int down = v < (int) v ? (int) v - 1 : (int) v;
            if (run + across < 0 || run + across + RUN >= width || y + down < 0 || y + down + 1 >= from.height()) {
                break;
            }
            int at = (y + down) * width + x + across;
            FloatVector upper = Lanes.mix(Lanes.load(values, at), Lanes.load(values, at + 1), Lanes.all(u - across));
            FloatVector lower = Lanes.mix(
                    Lanes.load(values, at + width), Lanes.load(values, at + width + 1), Lanes.all(u - across));
            Lanes.mix(upper, lower, Lanes.all(v - down)).intoArray(result, y * into.width() + x);
        }
        return x;
    }
}
