package org.reweave.exemplar.curve;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import org.reweave.compute.Exemplars;
import org.reweave.concurrent.Cancellation;
import org.reweave.image.Levels;

/**
 * Reduces some of a patch's values to a few bytes by principal component analysis (Dahmen's section II-A). One scale
 * serves all axes, so that distances keep their proportions.
 */
public final class PcaProjection {
    /** Random patches that the axes are learnt from, so that the cost does not grow with the picture. */
    private static final int SAMPLES = 3000;

    private final int[] offsets;
    private final float[][] axes;
    private final float[] origin;
    private final float scale;

    /** The offsets are those of {@link Exemplars#offsetOf}. */
    public PcaProjection(Exemplars exemplars, int[] offsets, int dimensions) {
        this.offsets = offsets;
        SplittableRandom random = new SplittableRandom(exemplars.count());
        float[][] samples = new float[SAMPLES][offsets.length];
        for (float[] sample : samples) {
            int corner = exemplars.corners()[random.nextInt(exemplars.count())];
            for (int t = 0; t < offsets.length; t++) {
                sample[t] = exemplars.features()[corner + offsets[t]];
            }
        }
        axes = PrincipalAxes.of(samples, dimensions);
        origin = new float[dimensions];
        double widest = Float.MIN_NORMAL;
        for (int d = 0; d < dimensions; d++) {
            float[] axis = axes[d];
            DoubleSummaryStatistics along = Arrays.stream(samples)
                    .mapToDouble(sample -> dot(axis, sample))
                    .summaryStatistics();
            origin[d] = (float) (along.getMin() + along.getMax()) / 2;
            widest = Math.max(widest, along.getMax() - along.getMin());
        }
        scale = (float) (255 / Math.max(1, widest));
    }

    /** The coordinates of a patch, from its values in the order of the offsets. */
    public int[] project(float[] values) {
        int[] point = new int[axes.length];
        Arrays.setAll(point, d -> coordinate(dot(axes[d], values), d));
        return point;
    }

    /** The coordinates of all exemplars, one after the other. */
    public byte[] projectAll(Exemplars exemplars) {
        byte[] points = new byte[exemplars.count() * axes.length];
        float[] values = new float[exemplars.width()];
        float[][] sums = new float[axes.length][exemplars.width()];
        int[] corners = exemplars.corners();
        for (int first = 0, end; first < corners.length; first = end) {
            Cancellation.check();
            end = exemplars.firstFrom(0, corners[first] / exemplars.width() + 1);
            projectRow(exemplars.features(), corners[first], corners[end - 1] - corners[first] + 1, values, sums);
            for (int id = first; id < end; id++) {
                for (int d = 0; d < axes.length; d++) {
                    points[id * axes.length + d] = (byte) coordinate(sums[d][corners[id] - corners[first]], d);
                }
            }
        }
        return points;
    }

    /** The values are copied first, since the JIT vectorises only a loop whose arrays share their index. */
    private void projectRow(float[] features, int corner, int length, float[] values, float[][] sums) {
        Arrays.stream(sums).forEach(sum -> Arrays.fill(sum, 0));
        for (int t = 0; t < offsets.length; t++) {
            System.arraycopy(features, corner + offsets[t], values, 0, length);
            for (int d = 0; d < axes.length; d++) {
                addScaled(values, axes[d][t], sums[d], length);
            }
        }
    }

    private static void addScaled(float[] values, float factor, float[] into, int length) {
        for (int i = 0; i < length; i++) {
            into[i] += factor * values[i];
        }
    }

    private int coordinate(float along, int dimension) {
        return (int) Levels.clamp((along - origin[dimension]) * scale + 128, 0, 255);
    }

    private static float dot(float[] axis, float[] values) {
        float sum = 0;
        for (int t = 0; t < axis.length; t++) {
            sum += axis[t] * values[t];
        }
        return sum;
    }
}
