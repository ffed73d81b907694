package org.reweave.compute.plain;

import org.reweave.compute.Pyramid;
import org.reweave.image.FloatPlane;

/** The pyramid, a row at a time. */
public class PlainPyramid implements Pyramid {
    @Override
    public final void halve(FloatPlane fine, FloatPlane into) {
        into.reshape(fine.width() / 2, fine.height() / 2);
        for (int y = 0; y < into.height(); y++) {
            halveRow(fine, into, y, 0);
        }
    }

    protected void halveRow(FloatPlane fine, FloatPlane into, int y, int from) {
        for (int x = from; x < into.width(); x++) {
            float left = fine.get(2 * x, 2 * y) + fine.get(2 * x, 2 * y + 1);
            float right = fine.get(2 * x + 1, 2 * y) + fine.get(2 * x + 1, 2 * y + 1);
            into.set(x, y, (left + right) * 0.25f);
        }
    }
}
