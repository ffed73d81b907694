package org.reweave.sparse.temporal;

import org.reweave.image.Grid;
import org.reweave.image.Plane;

/** A picture on the canvas that can be read anywhere. */
sealed interface CanvasPicture {
    /** Its value at each place, or a fixed step away from each. */
    void read(CanvasPoints places, float dx, float dy, float[] into);

    /** The side of its cells, in pixels. */
    float cell();

    record OfGrid(Grid grid) implements CanvasPicture {
        @Override
        public void read(CanvasPoints places, float dx, float dy, float[] into) {
            grid.at(places.xs, places.ys, places.count, dx, dy, into);
        }

        @Override
        public float cell() {
            return 1 << grid.shiftX();
        }
    }

    record OfPixels(Plane plane) implements CanvasPicture {
        @Override
        public void read(CanvasPoints places, float dx, float dy, float[] into) {
            for (int i = 0; i < places.count; i++) {
                into[i] = plane.between(places.xs[i] + dx, places.ys[i] + dy);
            }
        }

        @Override
        public float cell() {
            return 1;
        }
    }
}
