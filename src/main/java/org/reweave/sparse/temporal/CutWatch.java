package org.reweave.sparse.temporal;

import org.reweave.motion.AffineMotion;

/** Tells a cut: the last picture suddenly predicts the samples worse than their mean would. */
final class CutWatch {
    /** At a cut the misses' energy is also this many times the last frame's. */
    private static final double JUMP = 3;

    /** In levels². Below this, it is noise on a blank scene. */
    private static final double LEAST_MISS = 25;

    private final float[] misses = new float[Probes.MOST];
    private double lastMiss = Double.POSITIVE_INFINITY;

    boolean seesCut(Probes probes, AffineMotion view, Surface picture) {
        probes.misses(view, picture, misses);
        double sum = 0;
        double squares = 0;
        double energy = 0;
        for (int i = 0; i < probes.count; i++) {
            sum += probes.values[i];
            squares += probes.values[i] * probes.values[i];
            energy += misses[i] * misses[i];
        }
        double variance = (squares - sum * sum / probes.count) / probes.count;
        double miss = energy / probes.count;
        boolean cut = miss > Math.max(variance, Math.max(LEAST_MISS, JUMP * lastMiss));
        lastMiss = miss;
        return cut;
    }
}
