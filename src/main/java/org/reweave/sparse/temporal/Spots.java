package org.reweave.sparse.temporal;

import org.reweave.image.PixelLayout;
import org.reweave.image.Samples;
import org.reweave.image.Workspace;
import org.reweave.motion.Camera;

/** One frame's samples of one plane, at their places on the canvas. */
final class Spots {
    float[] xs = {};
    float[] ys = {};
    float[] values = {};
    int count;

    /** A subsampled plane's value belongs to the middle of the pixels that share it. */
    void load(Samples samples, int plane, PixelLayout layout, Camera view) {
        count = samples.count();
        xs = Workspace.atLeast(xs, count);
        ys = Workspace.atLeast(ys, count);
        values = Workspace.atLeast(values, count);
        int sharedX = (1 << layout.shiftX(plane)) - 1;
        int sharedY = (1 << layout.shiftY(plane)) - 1;
        for (int i = 0; i < count; i++) {
            float x = (samples.x(i) & ~sharedX) + sharedX / 2f;
            float y = (samples.y(i) & ~sharedY) + sharedY / 2f;
            xs[i] = x + view.uAt(x, y);
            ys[i] = y + view.vAt(x, y);
            values[i] = samples.value(i, plane);
        }
    }
}
