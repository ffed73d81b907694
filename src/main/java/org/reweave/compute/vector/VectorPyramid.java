package org.reweave.compute.vector;

import jdk.incubator.vector.FloatVector;
import org.reweave.compute.plain.PlainPyramid;
import org.reweave.image.FloatPlane;
import org.reweave.image.Workspace;

final class VectorPyramid extends PlainPyramid {
    private float[] means = new float[0];

    /** Takes the mean at every column and keeps each second one: on Java 17, a shuffle costs more than it saves. */
    @Override
    protected void halveRow(FloatPlane fine, FloatPlane into, int y, int from) {
        int columns = Lanes.FLOATS.loopBound(fine.width() - 1);
        means = Workspace.atLeast(means, columns);
        averageBlocks(fine.data(), 2 * y * fine.width(), fine.width(), columns);
        float[] half = into.data();
        int row = y * into.width();
        for (int x = 0; x < columns / 2; x++) {
            half[row + x] = means[2 * x];
        }
        super.halveRow(fine, into, y, columns / 2);
    }

    private void averageBlocks(float[] fine, int start, int stride, int columns) {
        for (int x = 0; x < columns; x += Lanes.COUNT) {
            FloatVector left = Lanes.load(fine, start + x).add(Lanes.load(fine, start + stride + x));
            FloatVector right = Lanes.load(fine, start + x + 1).add(Lanes.load(fine, start + stride + x + 1));
            left.add(right).mul(Lanes.all(0.25f)).intoArray(means, x);
        }
    }
}
