package org.reweave.sparse.temporal;

import java.util.Arrays;
import java.util.List;
import org.reweave.compute.Blur;
import org.reweave.compute.Gaussian;
import org.reweave.compute.Kernels;
import org.reweave.compute.Refine;
import org.reweave.image.Grid;

/** EFAN for one frame's samples: a narrow window for each sample, and then a blur that makes up the rest of σ. */
final class NormalisedConvolution {
    /** In cells: the σ of sharing a sample among the four cells around it. */
    private static final float OWN_WINDOW = 0.44f;

    /** In cells. A window with less σ than this fits in a sample's nine cells, and needs no blur. */
    private static final float UNBLURRED = 0.55f;

    private final SplatSums sums;
    private final float[] taps;
    private final Grid everywhere;
    private final float prior;
    private final Blur blur;
    private final Refine refine;
    private float[] ones = {};

    /**
     * How samples are interpolated.
     *
     * @param sigma the window, in spacings of the samples
     * @param share of the way to the samples' mean that a grid is moved
     * @param prior the weight of what the grid held, where a sample weighs about 1
     */
    record Parameters(float sigma, float share, float prior) {}

    NormalisedConvolution(Mosaic mosaic, int channels, int shift, Parameters parameters, Kernels kernels) {
        float cells = Math.scalb(parameters.sigma * mosaic.spacing(), -shift);
        boolean small = cells < UNBLURRED;
        float own = small ? cells : OWN_WINDOW;
        sums = new SplatSums(mosaic.canvas(), channels, shift, shift, Math.scalb(own, shift));
        taps = small ? new float[] {1} : new Gaussian((float) Math.sqrt(cells * cells - own * own)).taps();
        prior = parameters.prior * taps[taps.length / 2] * taps[taps.length / 2];
        everywhere = new Grid(mosaic.canvas(), shift, shift);
        everywhere.plane().fill(parameters.share);
        blur = kernels.blur();
        refine = kernels.refine();
    }

    /** Moves each channel's grid towards the means of its values at the samples. */
    void draw(CanvasSamples points, float[][] channels, Grid... into) {
        if (ones.length < points.count) {
            ones = new float[points.xs.length];
            Arrays.fill(ones, 1);
        }
        List<Grid> grids = sums.grids();
        grids.forEach(grid -> grid.plane().fill(0));
        sums.add(points, channels, ones);
        if (taps.length > 1) {
            grids.forEach(grid -> blur.apply(grid.plane(), taps, grid.plane()));
        }
        for (int c = 0; c < into.length; c++) {
            refine.apply(into[c], new Refine.Evidence(sums.values[c], sums.weights, everywhere, prior), into[c]);
        }
    }
}
