package org.reweave.sparse.temporal;

import org.reweave.compute.Gaussian;

/**
 * The sizes of {@link SteeringWindows} in cells of the picture, for one spacing of samples.
 *
 * @param spacing in cells
 */
record WindowSizes(float spacing) {
    /** The σ of the pilot picture, and that over which its gradients are pooled, in spacings. */
    private static final float PILOT = 0.38f;

    private static final float POOLING = 0.8f;

    /** How far a window reaches, in spacings: usually, and where it is wide since so few frames were gathered. */
    private static final float REACH = 0.75f;

    private static final float LONG_REACH = 1.3f;

    /** In levels² a spacing². Fainter edges than this leave a window round. */
    private static final float FAINT = 30;

    float[] pilotTaps() {
        return new Gaussian(PILOT * spacing).taps();
    }

    /** Of a {@link BinomialBlur} over windows, which are two cells wide. */
    int poolingPasses() {
        return BinomialBlur.passesFor(POOLING * spacing / 2);
    }

    float faint() {
        return FAINT / (spacing * spacing);
    }

    /** The density that one frame's samples give. */
    float oneFrame() {
        return 2 * SampleSums.ONE / (spacing * spacing);
    }

    int radius() {
        return Math.max(2, (int) Math.ceil(REACH * spacing));
    }

    /** The cells that the sums need around the frame, which is the longest radius. */
    int margin() {
        return Math.max(radius(), (int) Math.ceil(LONG_REACH * spacing));
    }
}
