package org.reweave.sparse.temporal;

import org.reweave.image.Workspace;

/** Points on the canvas, in its pixels. */
sealed class CanvasPoints permits CanvasSamples {
    float[] xs = {};
    float[] ys = {};
    int count;

    /** Leaves the places undefined. */
    final void resize(int newCount) {
        count = newCount;
        xs = Workspace.atLeast(xs, count);
        ys = Workspace.atLeast(ys, count);
    }
}
