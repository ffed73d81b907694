package org.reweave.sparse.temporal;

import java.util.Arrays;
import java.util.Optional;
import org.reweave.compute.Kernels;
import org.reweave.image.Grid;
import org.reweave.image.Workspace;

/** The finest picture's residuals at the newest samples, interpolated between them. */
final class ResidualCorrection {
    /** Narrower and weaker than the picture's own interpolation, since residuals hold noise too. */
    private static final NormalisedConvolution.Parameters PARAMETERS =
            new NormalisedConvolution.Parameters(0.42f, 0.85f, 0.08f);

    private final NormalisedConvolution convolution;
    private final Grid grid;
    private float[] bases = {};
    private float[] residuals = {};

    ResidualCorrection(Mosaic mosaic, int shift, Kernels kernels) {
        convolution = new NormalisedConvolution(mosaic, 1, shift, PARAMETERS, kernels);
        grid = new Grid(mosaic.canvas(), shift, shift);
    }

    /** It is zero until it is measured. */
    Grid grid() {
        return grid;
    }

    /** What a last time scale will add to the picture is worked out at the samples alone. */
    void measure(CanvasSamples points, Grid picture, Optional<TimeScaleSums> last) {
        bases = Workspace.atLeast(bases, points.count);
        residuals = Workspace.atLeast(residuals, points.count);
        points.read(picture, bases);
        last.ifPresentOrElse(
                scaleSums -> scaleSums.additions(points, bases, residuals), () -> Arrays.fill(residuals, 0));
        float[] values = points.values[0];
        for (int i = 0; i < points.count; i++) {
            residuals[i] = values[i] - bases[i] - residuals[i];
        }
        grid.plane().fill(0);
        convolution.draw(points, new float[][] {residuals}, grid);
    }
}
