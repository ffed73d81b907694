package org.reweave.mask.matting;

import java.util.List;
import org.reweave.compute.Workers;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.Mask;
import org.reweave.image.PoissonSolver;
import org.reweave.image.Rect;
import org.reweave.image.YccImage;

/** The steps from each pixel to the next on its right and below it. They are zero in the last column and row. */
record Gradients(YccImage across, YccImage down) {
    /** Each step's median over the samples, in which an overlay's edges stay and a moving scene's vanish. */
    static Gradients medianOf(List<YccImage> samples, Workers workers) {
        Rect size = samples.get(0).bounds();
        int width = size.width();
        Gradients median = new Gradients(new YccImage(width, size.height()), new YccImage(width, size.height()));
        workers.forEach(size.height() * YccImage.CHANNELS, task -> {
            int c = task % YccImage.CHANNELS;
            int y = task / YccImage.CHANNELS;
            List<float[]> planes = samples.stream().map(each -> each.data(c)).toList();
            medianSteps(planes, y * width, width - 1, 1, median.across.data(c));
            medianSteps(planes, y * width, y + 1 < size.height() ? width : 0, width, median.down.data(c));
        });
        return median;
    }

    private static void medianSteps(List<float[]> planes, int start, int length, int stride, float[] into) {
        float[][] steps = new float[planes.size()][length];
        for (int t = 0; t < steps.length; t++) {
            float[] plane = planes.get(t);
            for (int x = 0; x < length; x++) {
                steps[t][x] = plane[start + x + stride] - plane[start + x];
            }
        }
        System.arraycopy(Medians.ofColumns(steps), 0, into, start, length);
    }

    /** The size of the steps on all sides of each pixel, so that an edge marks the pixels on both of its sides. */
    FloatPlane magnitude(int channel) {
        int width = across.width();
        float[] right = across.data(channel);
        float[] below = down.data(channel);
        FloatPlane result = new FloatPlane(width, across.height());
        for (int i = width; i < result.size(); i++) {
            float sideways = Levels.max(Math.abs(right[i]), Math.abs(right[i - 1]));
            float upright = Levels.max(Math.abs(below[i]), Math.abs(below[i - width]));
            result.data()[i] = (float) Math.sqrt(sideways * sideways + upright * upright);
        }
        return result;
    }

    /** The image that has these steps inside a region, and is zero outside it. */
    YccImage integrate(Mask region, Workers workers) {
        PoissonSolver solver = new PoissonSolver(region);
        PoissonSolver.Steps weights = PoissonSolver.Steps.ones(region.size());
        YccImage result = new YccImage(across.width(), across.height());
        workers.forEach(
                YccImage.CHANNELS,
                c -> solver.solve(new PoissonSolver.Steps(across.data(c), down.data(c)), weights, 0, result.data(c)));
        return result;
    }
}
