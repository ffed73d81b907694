package org.reweave.sparse.temporal;

import org.reweave.image.Grid;

/** Tells a cut: the last picture suddenly predicts the samples worse than their mean would. */
final class CutWatch {
    /** At a cut the misses' energy is also this many times the last frame's. */
    private static final double JUMP = 3;

    /** In levels². Below this, it is noise on a blank scene. */
    private static final double LEAST_MISS = 25;

    private double lastMiss = Double.POSITIVE_INFINITY;

    boolean seesCut(Spots spots, Grid picture) {
        double sum = 0;
        double squares = 0;
        double misses = 0;
        for (int i = 0; i < spots.count; i++) {
            double miss = spots.values[i] - picture.at(spots.xs[i], spots.ys[i]);
            sum += spots.values[i];
            squares += spots.values[i] * spots.values[i];
            misses += miss * miss;
        }
        double variance = (squares - sum * sum / spots.count) / spots.count;
        double miss = misses / spots.count;
        boolean cut = miss > Math.max(variance, Math.max(LEAST_MISS, JUMP * lastMiss));
        lastMiss = miss;
        return cut;
    }
}
