package org.reweave.sparse.temporal;

import org.reweave.image.Workspace;

/** Places on the canvas, in its pixels. */
sealed class Places permits Spots {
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
