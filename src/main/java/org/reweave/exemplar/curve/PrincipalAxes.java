package org.reweave.exemplar.curve;

import java.util.Arrays;
import java.util.SplittableRandom;

/** The directions in which points vary most, found by orthogonal iteration on their covariance. */
final class PrincipalAxes {
    /** Later axes have nearly equal variances, so their order may be off; that does not change what they span. */
    private static final int ITERATIONS = 30;

    private PrincipalAxes() {}

    /** Orthonormal axes, the strongest first. Where the points span fewer than {@code count}, the rest are zero. */
    static float[][] of(float[][] points, int count) {
        double[][] covariance = covariance(points);
        SplittableRandom random = new SplittableRandom(count);
        double[][] axes = new double[count][];
        Arrays.setAll(axes, a -> random.doubles(covariance.length, -1, 1).toArray());
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            for (int a = 0; a < count; a++) {
                double[] old = axes[a];
                axes[a] = Arrays.stream(covariance)
                        .mapToDouble(row -> dot(row, old))
                        .toArray();
                orthonormalise(axes, a);
            }
        }
        float[][] result = new float[count][covariance.length];
        for (int a = 0; a < count; a++) {
            for (int i = 0; i < covariance.length; i++) {
                result[a][i] = (float) axes[a][i];
            }
        }
        return result;
    }

    private static double[][] covariance(float[][] points) {
        int size = points[0].length;
        double[] mean = new double[size];
        Arrays.setAll(
                mean, i -> Arrays.stream(points).mapToDouble(point -> point[i]).sum() / points.length);
        double[][] covariance = new double[size][size];
        double[] centred = new double[size];
        for (float[] point : points) {
            Arrays.setAll(centred, i -> point[i] - mean[i]);
            for (int i = 0; i < size; i++) {
                addScaled(centred, centred[i], covariance[i]);
            }
        }
        return covariance;
    }

    private static void orthonormalise(double[][] axes, int index) {
        double[] axis = axes[index];
        double before = Math.sqrt(dot(axis, axis));
        for (int earlier = 0; earlier < index; earlier++) {
            addScaled(axes[earlier], -dot(axis, axes[earlier]), axis);
        }
        double length = Math.sqrt(dot(axis, axis));
        boolean roundingAlone = length <= 1e-9 * before;
        Arrays.setAll(axis, i -> roundingAlone ? 0 : axis[i] / length);
    }

    private static void addScaled(double[] values, double factor, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] += factor * values[i];
        }
    }

    private static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }
}
