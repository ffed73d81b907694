package org.reweave.sparse.temporal;

import org.reweave.image.Samples;
import org.reweave.motion.AffineMotion;

/** An even choice of a frame's samples, which are laid on the canvas under one view after another. */
final class Probes {
    /** More take longer, and let the faintest drift pass for motion. */
    static final int MOST = 1500;

    // Their places in the frame.
    final float[] xs = new float[MOST];
    final float[] ys = new float[MOST];
    final float[] values = new float[MOST];
    int count;

    private final Places laid = new Places();

    void choose(Samples samples, int channel) {
        count = Math.min(MOST, samples.count());
        for (int i = 0; i < count; i++) {
            int sample = (int) ((long) i * samples.count() / count);
            xs[i] = samples.x(sample);
            ys[i] = samples.y(sample);
            values[i] = samples.value(sample, channel);
        }
    }

    /** Lays them under a view, and finds what a picture misses there. */
    void misses(AffineMotion view, Surface picture, float[] into) {
        laid.resize(count);
        for (int i = 0; i < count; i++) {
            laid.xs[i] = xs[i] + view.uAt(xs[i], ys[i]);
            laid.ys[i] = ys[i] + view.vAt(xs[i], ys[i]);
        }
        picture.read(laid, 0, 0, into);
        for (int i = 0; i < count; i++) {
            into[i] = values[i] - into[i];
        }
    }

    /** A picture's slope where they were laid last, over a step to each side. */
    void slopes(Surface picture, float dx, float dy, float[] spare, float[] into) {
        picture.read(laid, dx, dy, into);
        picture.read(laid, -dx, -dy, spare);
        for (int i = 0; i < count; i++) {
            into[i] = (into[i] - spare[i]) / (2 * (dx + dy));
        }
    }
}
