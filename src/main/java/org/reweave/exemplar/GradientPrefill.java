package org.reweave.exemplar;

import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.PoissonSolver;
import org.reweave.image.Rect;

/**
 * Gives a patch's unknown pixels the values that make its gradients least, so that it can be transformed: section II-B
 * of Kwok, Sheung and Wang, "Fast Query for Exemplar-Based Image Completion" (2010). For one thread.
 */
final class GradientPrefill {
    private final int side;
    private final FloatPlane result = new FloatPlane();

    // The solver needs a border around the patch. Steps to it have no weight.
    private final FloatPlane bordered;
    private final Mask unknown;
    private final PoissonSolver.Steps flat;
    private final PoissonSolver.Steps weights;

    GradientPrefill(int side) {
        this.side = side;
        bordered = new FloatPlane(side + 2, side + 2);
        unknown = new Mask(side + 2, side + 2);
        flat = new PoissonSolver.Steps(bordered.size());
        weights = new PoissonSolver.Steps(bordered.size());
        for (int line = 1; line <= side; line++) {
            for (int step = 1; step < side; step++) {
                weights.across()[line * bordered.width() + step] = 1;
                weights.down()[step * bordered.width() + line] = 1;
            }
        }
    }

    int side() {
        return side;
    }

    /** One channel of the patch, row by row, valid until the next call. */
    float[] fill(FillState state, int channel, Rect patch) {
        float sum = 0;
        for (int y = 0; y < side; y++) {
            for (int x = 0; x < side; x++) {
                boolean known = state.isKnown(patch.x() + x, patch.y() + y);
                float value = known ? state.lab()[channel].get(patch.x() + x, patch.y() + y) : 0;
                unknown.set(x + 1, y + 1, !known);
                bordered.set(x + 1, y + 1, value);
                sum += value;
            }
        }
        bordered.fill(unknown, sum / (side * side - unknown.count()));
        new PoissonSolver(unknown).solve(flat, weights, 0, bordered.data());
        return result.crop(bordered, new Rect(1, 1, side, side)).data();
    }
}
