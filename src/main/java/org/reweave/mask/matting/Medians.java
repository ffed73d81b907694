package org.reweave.mask.matting;

import java.util.Arrays;
import java.util.List;
import org.reweave.compute.Workers;
import org.reweave.image.YccImage;

/**
 * Medians of many short series at once, by an odd-even merge network, whose loops the JIT vectorises. Batcher,
 * "Sorting Networks and Their Applications" (1968).
 */
final class Medians {
    private Medians() {}

    /** Each pixel's median over some images. */
    static YccImage of(List<YccImage> images, Workers workers) {
        int width = images.get(0).width();
        YccImage median = new YccImage(width, images.get(0).height());
        workers.forEach(median.height() * YccImage.CHANNELS, task -> {
            int c = task % YccImage.CHANNELS;
            int start = task / YccImage.CHANNELS * width;
            float[][] rows = images.stream()
                    .map(image -> Arrays.copyOfRange(image.data(c), start, start + width))
                    .toArray(float[][]::new);
            System.arraycopy(ofColumns(rows), 0, median.data(c), start, width);
        });
        return median;
    }

    /** Sorts each column of some rows of one length, and returns the columns' medians. */
    static float[] ofColumns(float[][] rows) {
        int count = rows.length;
        for (int run = 1; run < count; run *= 2) {
            for (int gap = run; gap > 0; gap /= 2) {
                for (int first = gap % run; first + gap < count; first += 2 * gap) {
                    for (int t = first; t < Math.min(first + gap, count - gap); t++) {
                        if (t / (2 * run) == (t + gap) / (2 * run)) {
                            order(rows[t], rows[t + gap]);
                        }
                    }
                }
            }
        }
        float[] medians = new float[rows[0].length];
        for (int x = 0; x < medians.length; x++) {
            medians[x] = (rows[count / 2][x] + rows[(count - 1) / 2][x]) / 2;
        }
        return medians;
    }

    private static void order(float[] lower, float[] upper) {
        for (int x = 0; x < lower.length; x++) {
            float one = lower[x];
            float other = upper[x];
            lower[x] = Math.min(one, other);
            upper[x] = Math.max(one, other);
        }
    }
}
