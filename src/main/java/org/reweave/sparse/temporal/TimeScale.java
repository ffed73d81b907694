package org.reweave.sparse.temporal;

import java.util.ArrayList;
import java.util.List;

/**
 * One length of history. A longer one has more samples, and so a narrower window on a finer grid. Lengths are in
 * frames, since each frame brings the same share of the pixels at any rate.
 *
 * @param frames after which a sample has faded to 1/e
 * @param sigma the window, in pixels
 * @param prior the weight of the shorter scales' picture, where one sample weighs 1
 */
record TimeScale(float frames, float sigma, float prior) {
    /** The least σ, in cells. A sample at a cell's centre then stays in that cell. */
    static final float NARROWEST = 0.35f;

    /** In frames. A longer one leaves trails behind what moves. */
    private static final float SHORTEST = 3;

    /** The shortest time scale's σ, in spacings of the samples. */
    private static final float WIDEST = 0.24f;

    /** From one time scale to the next. Together they keep about as many samples in each window. */
    private static final float LENGTHENING = 3.65f;

    private static final float NARROWING = 0.55f;

    /** A higher prior shows less of a lone sample, and takes longer to become sharp. */
    private static final float SHORT_PRIOR = 0.1f;

    private static final float LONG_PRIOR = 0.22f;

    /** From the shortest to one that sees every pixel. The spacing is that of one frame's samples, in pixels. */
    static List<TimeScale> allFor(float spacing) {
        List<TimeScale> spans = new ArrayList<>();
        float frames = SHORTEST;
        float sigma = WIDEST * spacing;
        while (spans.size() < 2 || frames < spacing * spacing) {
            spans.add(new TimeScale(frames, sigma, spans.size() < 2 ? SHORT_PRIOR : LONG_PRIOR));
            frames *= LENGTHENING;
            sigma *= NARROWING;
        }
        spans.add(new TimeScale(frames, 0, LONG_PRIOR));
        return spans;
    }

    boolean isShortest() {
        return frames == SHORTEST;
    }

    /** The two shortest are always active. */
    boolean mayBeSuspended() {
        return frames > SHORTEST * LENGTHENING;
    }

    boolean isLongest() {
        return sigma == 0;
    }

    /** Its cells are 2^shift pixels: the largest that the window still spans. */
    int shift() {
        return Math.max(0, Math.getExponent(sigma / NARROWEST));
    }
}
