package org.reweave.exemplar.curve;

import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;

/**
 * The leading eigenvectors of some points' covariance, by orthogonal iteration. A full decomposition would cost the
 * cube of a point's size, which is up to 1731 values.
 */
final class PrincipalAxes {
    /** Later axes have nearly equal variances, so their order may be off; that does not change what they span. */
    private static final int ITERATIONS = 30;

    private PrincipalAxes() {}

    /** Orthonormal axes, the strongest first. Those beyond a point's size are zero. */
    static float[][] of(float[][] points, int count) {
        int size = points[0].length;
        int rank = Math.min(count, size);
        DMatrixRMaj scatter = CommonOps_DDRM.multInner(centred(points), null);
        double[] start =
                new SplittableRandom(count).doubles((long) size * rank, -1, 1).toArray();
        DMatrixRMaj axes = new DMatrixRMaj(size, rank, false, start);
        QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr(size, rank);
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            // This reports failure if the points span fewer axes, but Q is orthonormal all the same.
            qr.decompose(CommonOps_DDRM.mult(scatter, axes, null));
            axes = qr.getQ(null, true);
        }
        float[][] result = new float[count][size];
        for (int i = 0; i < size * rank; i++) {
            result[i % rank][i / rank] = (float) axes.get(i);
        }
        return result;
    }

    private static DMatrixRMaj centred(float[][] points) {
        DMatrixRMaj rows = new DMatrixRMaj(points.length, points[0].length);
        for (int column = 0; column < rows.numCols; column++) {
            double sum = 0;
            for (float[] point : points) {
                sum += point[column];
            }
            for (int row = 0; row < rows.numRows; row++) {
                rows.set(row, column, points[row][column] - sum / points.length);
            }
        }
        return rows;
    }
}
