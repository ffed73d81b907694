package org.reweave.compute.vector;

import jdk.incubator.vector.FloatVector;
import org.reweave.compute.plain.PlainMembrane;
import org.reweave.image.FloatPlane;
import org.reweave.image.Workspace;

final class VectorMembrane extends PlainMembrane {
    /** The free pixels on a level's edge, each as its column and row. */
    private int[] edge = new int[0];

    private int edgeLength;

    @Override
    protected void relax(FloatPlane values, FloatPlane free, FloatPlane spare, int sweeps) {
        if (values.size() - 2 * values.width() < Lanes.COUNT) {
            super.relax(values, free, spare, sweeps);
            return;
        }
        findFreeEdge(free);
        spare.copyFrom(values);
        for (int sweep = 0; sweep < sweeps; sweep += 2) {
            sweep(values, free, spare);
            sweep(spare, free, values);
        }
    }

    private void findFreeEdge(FloatPlane free) {
        edge = Workspace.atLeast(edge, 4 * (free.width() + free.height()));
        edgeLength = 0;
        for (int y = 0; y < free.height(); y++) {
            int step = y == 0 || y == free.height() - 1 ? 1 : Math.max(1, free.width() - 1);
            for (int x = 0; x < free.width(); x += step) {
                if (free.get(x, y) != 0) {
                    edge[edgeLength++] = x;
                    edge[edgeLength++] = y;
                }
            }
        }
    }

    /**
     * Takes the plane for one long row. That gives its edge the wrong neighbours, which matters only where it is free.
     */
    private void sweep(FloatPlane from, FloatPlane free, FloatPlane to) {
        relaxInside(from.data(), free.data(), to.data(), from.width(), from.size() - from.width());
        for (int i = 0; i < edgeLength; i += 2) {
            relaxPixel(from, free, to, edge[i], edge[i + 1]);
        }
    }

    private static void relaxInside(float[] values, float[] free, float[] to, int width, int end) {
        for (int next = width; next < end; next += Lanes.COUNT) {
            int at = Math.min(next, end - Lanes.COUNT);
            FloatVector own = Lanes.load(values, at);
            FloatVector sideways = Lanes.load(values, at - 1).add(Lanes.load(values, at + 1));
            FloatVector upright = Lanes.load(values, at - width).add(Lanes.load(values, at + width));
            FloatVector change =
                    sideways.add(upright).add(own).mul(Lanes.all(FIFTH)).sub(own);
            own.add(change.mul(Lanes.load(free, at))).intoArray(to, at);
        }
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
}
