package org.reweave.sparse.temporal;

import org.reweave.image.Rect;

/**
 * Sums how much each sample gains by one motion over another, and tells how significant that is. A whole row or column
 * of a lattice may fall on one edge and err together, so the standard error is taken over strips as well as samples.
 */
final class ClusteredGains {
    private static final int STRIP_SHIFT = 3;

    private final Strips rows;
    private final Strips columns;
    private double sum;
    private double squares;
    private int count;

    private record Strips(float[] sums, int[] counts) {
        Strips(int pixels) {
            this(new float[(pixels >> STRIP_SHIFT) + 1], new int[(pixels >> STRIP_SHIFT) + 1]);
        }

        void add(int pixel, float gain) {
            sums[pixel >> STRIP_SHIFT] += gain;
            counts[pixel >> STRIP_SHIFT]++;
        }

        double scatterAround(double mean) {
            double scatter = 0;
            for (int i = 0; i < sums.length; i++) {
                scatter += (sums[i] - counts[i] * mean) * (sums[i] - counts[i] * mean);
            }
            return scatter;
        }
    }

    ClusteredGains(Rect frame) {
        rows = new Strips(frame.height());
        columns = new Strips(frame.width());
    }

    void add(int x, int y, float gain) {
        rows.add(y, gain);
        columns.add(x, gain);
        sum += gain;
        squares += gain * gain;
        count++;
    }

    /** In standard errors. */
    double significance() {
        double mean = sum / Math.max(1, count);
        return sum
                / Math.sqrt(1e-9 + Math.max(squares, Math.max(rows.scatterAround(mean), columns.scatterAround(mean))));
    }
}
