package org.reweave.sparse.temporal;

import org.reweave.compute.Blur;
import org.reweave.compute.Gaussian;
import org.reweave.compute.Kernels;
import org.reweave.compute.Refine;
import org.reweave.image.Grid;
import org.reweave.image.Rect;

/** EFAN for one frame's samples: a narrow window for each sample, and then a blur that makes up the rest of σ. */
final class Spread {
    /** In cells. */
    private static final float OWN_WINDOW = 0.55f;

    private final Sums sums;
    private final float[] taps;
    private final Grid everywhere;
    private final Blur blur;
    private final Refine refine;

    /** The window's σ is in pixels. */
    Spread(Rect area, int shift, float sigma, Kernels kernels) {
        sums = new Sums(area, shift, shift, Math.scalb(OWN_WINDOW, shift));
        float cells = Math.scalb(sigma, -shift);
        taps = new Gaussian((float) Math.sqrt(Math.max(0.01, cells * cells - OWN_WINDOW * OWN_WINDOW))).taps();
        everywhere = new Grid(area, shift, shift);
        blur = kernels.blur();
        refine = kernels.refine();
    }

    void clear() {
        sums.values.plane().fill(0);
        sums.weights.plane().fill(0);
    }

    void add(float x, float y, float value) {
        sums.add(x, y, value, 1);
    }

    /**
     * Moves a grid a share of the way to the samples' means. What it held weighs {@code prior}, and a sample about 1.
     */
    void drawInto(Grid grid, float share, float prior) {
        blur.apply(sums.values.plane(), taps, sums.values.plane());
        blur.apply(sums.weights.plane(), taps, sums.weights.plane());
        everywhere.plane().fill(share);
        float peak = taps[taps.length / 2];
        refine.apply(grid, new Refine.Evidence(sums.values, sums.weights, everywhere, prior * peak * peak), grid);
    }
}
