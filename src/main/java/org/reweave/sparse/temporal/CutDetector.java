package org.reweave.sparse.temporal;

import org.reweave.motion.AffineMotion;

/** Tells a cut: the last picture suddenly predicts the samples worse than their mean would. */
final class CutDetector {
    /** At a cut the residuals' energy is also this many times the last frame's. */
    private static final double JUMP = 3;

    /** In levels². Below this, it is noise on a blank scene. */
    private static final double LEAST_RESIDUAL = 25;

    private final float[] residuals = new float[AlignmentSamples.MOST];
    private double lastResidual = Double.POSITIVE_INFINITY;

    boolean isCut(AlignmentSamples subset, AffineMotion view, CanvasPicture picture) {
        subset.residuals(view, picture, residuals);
        double sum = 0;
        double squares = 0;
        double energy = 0;
        for (int i = 0; i < subset.count; i++) {
            sum += subset.values[i];
            squares += subset.values[i] * subset.values[i];
            energy += residuals[i] * residuals[i];
        }
        double variance = (squares - sum * sum / subset.count) / subset.count;
        double residual = energy / subset.count;
        boolean cut = residual > Math.max(variance, Math.max(LEAST_RESIDUAL, JUMP * lastResidual));
        lastResidual = residual;
        return cut;
    }
}
