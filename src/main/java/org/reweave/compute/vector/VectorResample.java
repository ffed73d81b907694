package org.reweave.compute.vector;

import jdk.incubator.vector.FloatVector;
import org.reweave.compute.Workers;
import org.reweave.compute.plain.PlainResample;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;

final class VectorResample extends PlainResample {
    private static final int FRACTION = Integer.SIZE;

    VectorResample(Workers workers) {
        super(workers);
    }

    @Override
    protected void shiftRow(FloatPlane from, Displacement by, FloatPlane into, int y) {

        for (int x = 0; x < into.width(); x += RUN) {
            x = Lanes.COUNT <= RUN ? shiftInside(from, by, into, x, y) : x;
            shiftRun(from, by.across(x, y), by.down(x, y), into, x, y);
        }
    }

    /** Shifts runs until one touches an edge, and returns where that starts. */
    private static int shiftInside(FloatPlane from, Displacement by, FloatPlane into, int first, int y) {
        float[] values = from.data();
        float[] result = into.data();
        int width = from.width();
        int lastLeft = width - RUN - 1;
        int lastTop = from.height() - 2;
        int row = y * into.width();
        // Whole numbers give a place's cell and its fraction with no conversion.
        long column = fixed(first + (double) by.across(first, y));
        long line = fixed(y + (double) by.down(first, y));
        long columnStep = fixed(RUN * (1.0 + by.ux()));
        long lineStep = fixed(RUN * (double) by.vx());
        int x = first;
        for (int end = into.width() - RUN; x <= end; x += RUN, column += columnStep, line += lineStep) {
            int left = (int) (column >> FRACTION);
            int top = (int) (line >> FRACTION);
            if ((left | top | (lastLeft - left) | (lastTop - top)) < 0) {
                break;
            }
            FloatVector right = Lanes.all(Levels.fractionOf(column));
            FloatVector below = Lanes.all(Levels.fractionOf(line));
            for (int i = 0, at = top * width + left; i < RUN; i += Lanes.COUNT, at += Lanes.COUNT) {
                FloatVector upper = Lanes.mix(Lanes.load(values, at), Lanes.load(values, at + 1), right);
                FloatVector lower =
                        Lanes.mix(Lanes.load(values, at + width), Lanes.load(values, at + width + 1), right);
                Lanes.mix(upper, lower, below).intoArray(result, row + x + i);
            }
        }
        return x;
    }

    private static long fixed(double place) {
        return (long) (place * (1L << FRACTION));
    }
}
