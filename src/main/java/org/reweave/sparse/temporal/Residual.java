package org.reweave.sparse.temporal;

import java.util.Arrays;
import java.util.Optional;
import org.reweave.compute.Kernels;
import org.reweave.image.Grid;
import org.reweave.image.Workspace;

/** What the sharpest picture would still miss at the newest samples, spread around them. */
final class Residual {
    private static final Spread.Manner MANNER = new Spread.Manner(0.42f, 0.85f, 0.08f);

    private final Spread spread;
    private final Grid grid;
    private float[] bases = {};
    private float[] misses = {};

    Residual(Mosaic mosaic, int shift, Kernels kernels) {
        spread = new Spread(mosaic, 1, shift, MANNER, kernels);
        grid = new Grid(mosaic.canvas(), shift, shift);
    }

    /** It is zero until it is measured. */
    Grid grid() {
        return grid;
    }

    /** What a last layer will add to the picture is worked out at the spots alone. */
    void measure(Spots spots, Grid picture, Optional<SpanSums> last) {
        bases = Workspace.atLeast(bases, spots.count);
        misses = Workspace.atLeast(misses, spots.count);
        spots.read(picture, bases);
        last.ifPresentOrElse(layer -> layer.additions(spots, bases, misses), () -> Arrays.fill(misses, 0));
        float[] values = spots.values[0];
        for (int i = 0; i < spots.count; i++) {
            misses[i] = values[i] - bases[i] - misses[i];
        }
        grid.plane().fill(0);
        spread.draw(spots, new float[][] {misses}, grid);
    }
}
