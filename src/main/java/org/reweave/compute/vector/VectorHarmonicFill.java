package org.reweave.compute.vector;

import jdk.incubator.vector.FloatVector;
import org.reweave.compute.plain.PlainHarmonicFill;
import org.reweave.image.BilinearUpsampler;
import org.reweave.image.FloatPlane;

final class VectorHarmonicFill extends PlainHarmonicFill {
    @Override
    protected void clearFree(float[] values, FloatPlane free, int from) {
        int end = Lanes.FLOATS.loopBound(free.size());
        FloatVector zero = Lanes.all(0);
        for (int at = 0; at < end; at += Lanes.COUNT) {
            Lanes.load(values, at)
                    .blend(zero, zero.lt(Lanes.load(free.data(), at)))
                    .intoArray(values, at);
        }
        super.clearFree(values, free, end);
    }

    @Override
    protected void sweep(FloatPlane from, FloatPlane free, FloatPlane to) {
        int width = from.width();
        int lastRow = from.size() - width;
        if (width < Lanes.COUNT + 2 || from.height() < 3) {
            super.sweep(from, free, to);
            return;
        }
        // The rows between are taken for one long row. That gives their ends the wrong neighbours, so those are done
        // again.
        relaxRun(from.data(), free.data(), to.data(), 1, width - 1, 0, width);
        relaxRun(from.data(), free.data(), to.data(), width, lastRow, width, width);
        relaxRun(from.data(), free.data(), to.data(), lastRow + 1, from.size() - 1, width, 0);
        relaxColumn(from, free.data(), to.data(), 0, 1);
        relaxColumn(from, free.data(), to.data(), width - 1, -1);
    }

    private static void relaxColumn(FloatPlane from, float[] free, float[] to, int x, int inward) {
        float[] values = from.data();
        int width = from.width();
        int last = from.size() - width + x;
        float above = values[x];
        float own = above;
        for (int at = x; at <= last; at += width) {
            float below = values[Math.min(at + width, last)];
            to[at] = own + ((own + values[at + inward] + (above + below) + own) * FIFTH - own) * free[at];
            above = own;
            own = below;
        }
    }

    /** The pixels above and below lie so far before and after. */
    private static void relaxRun(float[] values, float[] free, float[] to, int start, int end, int up, int down) {
        for (int next = start; next < end; next += Lanes.COUNT) {
            int at = Math.min(next, end - Lanes.COUNT);
            FloatVector own = Lanes.load(values, at);
            FloatVector sideways = Lanes.load(values, at - 1).add(Lanes.load(values, at + 1));
            FloatVector upright = Lanes.load(values, at - up).add(Lanes.load(values, at + down));
            FloatVector change =
                    sideways.add(upright).add(own).mul(Lanes.all(FIFTH)).sub(own);
            own.add(change.mul(Lanes.load(free, at))).intoArray(to, at);
        }
    }

    @Override
    protected void startRow(BilinearUpsampler row, FloatPlane free, FloatPlane fine, int y, int from) {
        int end = Lanes.FLOATS.loopBound(fine.width());
        float[] values = fine.data();
        FloatVector share = Lanes.all(row.share());
        for (int x = 0, at = y * fine.width(); x < end; x += Lanes.COUNT, at += Lanes.COUNT) {
            FloatVector blend = Lanes.between(row.upper(), row.lower(), x, share);
            Lanes.load(values, at).add(blend.mul(Lanes.load(free.data(), at))).intoArray(values, at);
        }
        super.startRow(row, free, fine, y, end);
    }
}
