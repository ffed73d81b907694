package org.reweave.image;

import java.util.Arrays;

/**
 * Solves a weighted Poisson equation: finds the plane whose gradients best meet given ones, by conjugate gradients with
 * a Jacobi preconditioner. Outside a region, which must keep off the border, the plane keeps its values. Any thread may
 * use a solver.
 */
public final class PoissonSolver {
    /** The mean square residual, in the plane's units, at which a solution is good enough. */
    private static final double TOLERANCE = 1e-5;

    /** It bounds the time for a wide region, whose slowest errors are then left. */
    private static final int MOST_ROUNDS = 150;

    private final int width;
    private final int[] unknown;

    /** For each pixel, a value that belongs to its step to the right, and one that belongs to its step down. */
    public record Steps(float[] across, float[] down) {
        public Steps(int size) {
            this(new float[size], new float[size]);
        }

        public static Steps ones(int size) {
            Steps ones = new Steps(size);
            Arrays.fill(ones.across, 1);
            Arrays.fill(ones.down, 1);
            return ones;
        }

        /** Across for 0, and down for 1. */
        public float[] axis(int axis) {
            return axis == 0 ? across : down;
        }
    }

    public PoissonSolver(Mask region) {
        width = region.width();
        unknown = region.indices();
    }

    /** Improves a solution. Each pixel is also drawn to zero, with the weight {@code damping}. */
    public void solve(Steps target, Steps weights, float damping, float[] solution) {
        float[] right = weights.across;
        float[] below = weights.down;
        float[] diagonal = new float[unknown.length];
        float[] residual = new float[unknown.length];
        float[] product = new float[unknown.length];
        float[] direction = new float[solution.length];
        double error = 0;
        double scale = 0;
        for (int k = 0; k < unknown.length; k++) {
            int i = unknown[k];
            diagonal[k] = right[i - 1] + right[i] + below[i - width] + below[i] + damping;
            residual[k] = right[i - 1] * target.across[i - 1]
                    - right[i] * target.across[i]
                    + below[i - width] * target.down[i - width]
                    - below[i] * target.down[i]
                    - apply(weights, diagonal[k], solution, i);
            direction[i] = residual[k] / diagonal[k];
            error += residual[k] * direction[i];
            scale += diagonal[k];
        }
        for (int round = 0; round < MOST_ROUNDS && error > TOLERANCE * scale; round++) {
            double curvature = 0;
            for (int k = 0; k < unknown.length; k++) {
                product[k] = apply(weights, diagonal[k], direction, unknown[k]);
                curvature += product[k] * direction[unknown[k]];
            }
            float length = (float) (error / curvature);
            double before = error;
            error = 0;
            for (int k = 0; k < unknown.length; k++) {
                solution[unknown[k]] += length * direction[unknown[k]];
                residual[k] -= length * product[k];
                error += residual[k] * residual[k] / diagonal[k];
            }
            float kept = (float) (error / before);
            for (int k = 0; k < unknown.length; k++) {
                direction[unknown[k]] = residual[k] / diagonal[k] + kept * direction[unknown[k]];
            }
        }
    }

    private float apply(Steps weights, float diagonal, float[] values, int i) {
        return diagonal * values[i]
                - (weights.across[i - 1] * values[i - 1]
                        + weights.across[i] * values[i + 1]
                        + weights.down[i - width] * values[i - width]
                        + weights.down[i] * values[i + width]);
    }
}
