package org.reweave.sparse.temporal;

import org.reweave.image.Samples;
import org.reweave.motion.AffineMotion;

/** An even subset of a frame's samples, which is placed on the canvas under one view after another. */
final class AlignmentSamples {
    /** More take longer, and let the faintest drift pass for motion. */
    static final int MOST = 1500;

    // Their places in the frame.
    final float[] xs = new float[MOST];
    final float[] ys = new float[MOST];
    final float[] values = new float[MOST];
    int count;

    private final CanvasPoints placed = new CanvasPoints();

    void choose(Samples samples, int channel) {
        count = Math.min(MOST, samples.count());
        for (int i = 0; i < count; i++) {
            int sample = (int) ((long) i * samples.count() / count);
            xs[i] = samples.x(sample);
            ys[i] = samples.y(sample);
            values[i] = samples.value(sample, channel);
        }
    }

    /** Places them under a view, and finds their differences from a picture. */
    void residuals(AffineMotion view, CanvasPicture picture, float[] into) {
        placed.resize(count);
        for (int i = 0; i < count; i++) {
            placed.xs[i] = xs[i] + view.uAt(xs[i], ys[i]);
            placed.ys[i] = ys[i] + view.vAt(xs[i], ys[i]);
        }
        picture.read(placed, 0, 0, into);
        for (int i = 0; i < count; i++) {
            into[i] = values[i] - into[i];
        }
    }

    /** A picture's gradient where they were last placed, by central differences. */
    void gradients(CanvasPicture picture, float dx, float dy, float[] spare, float[] into) {
        picture.read(placed, dx, dy, into);
        picture.read(placed, -dx, -dy, spare);
        for (int i = 0; i < count; i++) {
            into[i] = (into[i] - spare[i]) / (2 * (dx + dy));
        }
    }
}
