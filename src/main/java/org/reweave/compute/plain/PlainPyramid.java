package org.reweave.compute.plain;

import org.reweave.compute.Pyramid;
import org.reweave.image.FloatPlane;

/** The pyramid. It has no vector version: on Java 17, picking each second lane costs what the vectors save. */
final class PlainPyramid implements Pyramid {
    @Override
    public void halve(FloatPlane fine, FloatPlane into) {
        into.reshape(fine.width() / 2, fine.height() / 2);
        for (int y = 0; y < into.height(); y++) {
            for (int x = 0; x < into.width(); x++) {
                float left = fine.get(2 * x, 2 * y) + fine.get(2 * x, 2 * y + 1);
                float right = fine.get(2 * x + 1, 2 * y) + fine.get(2 * x + 1, 2 * y + 1);
                into.set(x, y, (left + right) * 0.25f);
            }
        }
    }
}
