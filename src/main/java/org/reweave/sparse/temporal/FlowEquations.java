package org.reweave.sparse.temporal;

import org.reweave.image.Rect;
import org.reweave.motion.AffineMotion;

/** The least-squares affine motion that explains residuals by a picture's gradients. */
final class FlowEquations {
    private static final int UNKNOWNS = 6;

    /** Holds zoom and turn back, as a share of the evidence for a shift. Few samples tell them poorly. */
    private static final double STIFFNESS = 0.1;

    private final Rect frame;

    /** The normal equations, each with its right-hand side last. */
    private final double[][] rows = new double[UNKNOWNS][UNKNOWNS + 1];

    private final double[] terms = new double[UNKNOWNS + 1];

    FlowEquations(Rect frame) {
        this.frame = frame;
    }

    void add(float x, float y, float gradientX, float gradientY, float residual, float weight) {
        terms[0] = gradientX;
        terms[3] = gradientY;
        for (int first = 0; first < UNKNOWNS; first += 3) {
            terms[first + 1] = terms[first] * (x / frame.width() - 0.5f);
            terms[first + 2] = terms[first] * (y / frame.height() - 0.5f);
        }
        terms[UNKNOWNS] = residual;
        for (int row = 0; row < UNKNOWNS; row++) {
            double factor = weight * terms[row];
            for (int column = row; column <= UNKNOWNS; column++) {
                rows[row][column] += factor * terms[column];
            }
        }
    }

    AffineMotion solve() {
        for (int i = 0; i < UNKNOWNS; i++) {
            for (int mirrored = 0; mirrored < i; mirrored++) {
                rows[i][mirrored] = rows[mirrored][i];
            }
            rows[i][i] += 1 + (i % 3 == 0 ? 0 : STIFFNESS * rows[i - i % 3][i - i % 3]);
        }
        for (int pivot = 0; pivot < UNKNOWNS; pivot++) {
            for (int row = 0; row < UNKNOWNS; row++) {
                double factor = row == pivot ? 0 : rows[row][pivot] / rows[pivot][pivot];
                for (int column = 0; column <= UNKNOWNS; column++) {
                    rows[row][column] -= factor * rows[pivot][column];
                }
            }
        }
        return new AffineMotion(
                value(0) - (value(1) + value(2)) / 2,
                value(1) / frame.width(),
                value(2) / frame.height(),
                value(3) - (value(4) + value(5)) / 2,
                value(4) / frame.width(),
                value(5) / frame.height());
    }

    private float value(int unknown) {
        return (float) (rows[unknown][UNKNOWNS] / rows[unknown][unknown]);
    }
}
