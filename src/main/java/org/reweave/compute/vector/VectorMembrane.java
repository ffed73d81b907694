package org.reweave.compute.vector;

import jdk.incubator.vector.FloatVector;
import org.reweave.compute.plain.PlainMembrane;
import org.reweave.image.FloatPlane;

final class VectorMembrane extends PlainMembrane {
    @Override
    protected void relaxRow(FloatPlane from, FloatPlane free, FloatPlane to, int y) {
        int width = from.width();
        if (width < Lanes.COUNT + 2) {
            super.relaxRow(from, free, to, y);
            return;
        }
        relaxPixel(from, free, to, 0, y);
        relaxInside(from, free.data(), to.data(), y);
        relaxPixel(from, free, to, width - 1, y);
    }

    @Override
    protected void startRow(float[] wide, int near, int far, FloatPlane free, FloatPlane fine, int y, int from) {
        int end = Lanes.FLOATS.loopBound(fine.width());
        float[] values = fine.data();
        for (int x = 0, at = y * fine.width(); x < end; x += Lanes.COUNT, at += Lanes.COUNT) {
            FloatVector blend = Lanes.load(wide, near + x)
                    .mul(Lanes.all(0.75f))
                    .add(Lanes.load(wide, far + x).mul(Lanes.all(0.25f)));
            Lanes.load(values, at).add(blend.mul(Lanes.load(free.data(), at))).intoArray(values, at);
        }
        super.startRow(wide, near, far, free, fine, y, end);
    }

    private static void relaxInside(FloatPlane from, float[] free, float[] to, int y) {
        float[] values = from.data();
        int width = from.width();
        int up = y > 0 ? -width : 0;
        int down = y < from.height() - 1 ? width : 0;
        for (int next = 1; next < width - 1; next += Lanes.COUNT) {
            int at = y * width + Math.min(next, width - 1 - Lanes.COUNT);
            FloatVector own = Lanes.load(values, at);
            FloatVector sideways = Lanes.load(values, at - 1).add(Lanes.load(values, at + 1));
            FloatVector upright = Lanes.load(values, at + up).add(Lanes.load(values, at + down));
            FloatVector change =
                    sideways.add(upright).add(own).mul(Lanes.all(FIFTH)).sub(own);
            own.add(change.mul(Lanes.load(free, at))).intoArray(to, at);
        }
    }
}
