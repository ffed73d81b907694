package org.reweave.motion;

import java.util.Arrays;

/**
 * The affine motion that best meets weighted constraints on the flow at points. It is solved dozens of times a frame,
 * from the first frame on, so it loads no matrix library.
 */
public final class AffineLeastSquares {
    /** Each of u and v is a combination of (1, x, y). */
    private static final int TERMS = 3;

    private static final int UNKNOWNS = 2 * TERMS;
    private static final int[][] MOMENT_OF_PRODUCT = {{0, 1, 2}, {1, 3, 4}, {2, 4, 5}};

    private final double scaleX;
    private final double scaleY;

    // Sums of 1, x, y, x², xy and y² for the blocks of the normal matrix, and of 1, x and y for its right-hand side.
    private final double[] uu = new double[6];
    private final double[] uv = new double[6];
    private final double[] vv = new double[6];
    private final double[] right = new double[UNKNOWNS];

    /** Places are measured from the centre of a rectangle of this size, in units of its sides. */
    public AffineLeastSquares(int width, int height) {
        scaleX = 1.0 / width;
        scaleY = 1.0 / height;
    }

    /** The flow at a place is (u, v). The weight is shared among directions by a tensor (xx, xy, 2 - xx). */
    void addFlow(float atX, float atY, float u, float v, double weight, float xx, float xy) {
        double x = atX * scaleX - 0.5;
        double y = atY * scaleY - 0.5;
        addMoments(uu, weight * xx, x, y);
        addMoments(uv, weight * xy, x, y);
        addMoments(vv, weight * (2 - xx), x, y);
        addTerms(right, 0, weight * (xx * u + xy * v), x, y);
        addTerms(right, TERMS, weight * (xy * u + (2 - xx) * v), x, y);
    }

    /** The flow at a place, times a picture's gradient there, is the residual: brightness constancy. */
    public void addGradient(float atX, float atY, float gradientX, float gradientY, float residual, double weight) {
        double x = atX * scaleX - 0.5;
        double y = atY * scaleY - 0.5;
        addMoments(uu, weight * gradientX * gradientX, x, y);
        addMoments(uv, weight * gradientX * gradientY, x, y);
        addMoments(vv, weight * gradientY * gradientY, x, y);
        addTerms(right, 0, weight * gradientX * residual, x, y);
        addTerms(right, TERMS, weight * gradientY * residual, x, y);
    }

    private static void addMoments(double[] sums, double weight, double x, double y) {
        addTerms(sums, 0, weight, x, y);
        sums[3] += weight * x * x;
        sums[4] += weight * x * y;
        sums[5] += weight * y * y;
    }

    private static void addTerms(double[] sums, int at, double weight, double x, double y) {
        sums[at] += weight;
        sums[at + 1] += weight * x;
        sums[at + 2] += weight * y;
    }

    /**
     * Solves the normal equations by Gauss-Jordan elimination.
     *
     * @param ridge the weight that draws every parameter to zero
     * @param slopeRidge more for zoom, turn and shear, as a multiple of the weight of the shift
     */
    public AffineMotion solve(double ridge, double slopeRidge) {
        double[][] rows = new double[UNKNOWNS][];
        for (int row = 0; row < UNKNOWNS; row++) {
            rows[row] = equation(row);
            int shift = row - row % TERMS;
            rows[row][row] += ridge + (row == shift ? 0 : slopeRidge * rows[shift][shift]);
        }
        for (int pivot = 0; pivot < UNKNOWNS; pivot++) {
            for (int row = 0; row < UNKNOWNS; row++) {
                double factor = row == pivot ? 0 : rows[row][pivot] / rows[pivot][pivot];
                for (int column = pivot; column <= UNKNOWNS && factor != 0; column++) {
                    rows[row][column] -= factor * rows[pivot][column];
                }
            }
        }
        double[] p = new double[UNKNOWNS];
        Arrays.setAll(p, i -> rows[i][UNKNOWNS] / rows[i][i]);
        return new AffineMotion(
                (float) (p[0] - (p[1] + p[2]) / 2),
                (float) (p[1] * scaleX),
                (float) (p[2] * scaleY),
                (float) (p[3] - (p[4] + p[5]) / 2),
                (float) (p[4] * scaleX),
                (float) (p[5] * scaleY));
    }

    /** A row of the normal matrix, with its right-hand side last. */
    private double[] equation(int row) {
        double[] equation = new double[UNKNOWNS + 1];
        for (int column = 0; column < UNKNOWNS; column++) {
            int moment = MOMENT_OF_PRODUCT[row % TERMS][column % TERMS];
            equation[column] = row / TERMS == column / TERMS ? (row < TERMS ? uu : vv)[moment] : uv[moment];
        }
        equation[UNKNOWNS] = right[row];
        return equation;
    }
}
