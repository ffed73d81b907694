package org.reweave.sparse.temporal;

import java.util.ArrayList;
import java.util.List;

/**
 * One length of memory. A longer one has more samples, and so a narrower window on a finer grid.
 *
 * @param frames after which a sample has faded to 1/e
 * @param sigma the window, in pixels
 * @param prior the weight of the shorter spans' picture, where one sample weighs 1
 */
record Span(float frames, float sigma, float prior) {
    /** The least σ, in cells. A sample at a cell's centre then stays in that cell. */
    static final float NARROWEST = 0.35f;

    private static final float SHORTEST = 3;

    /** The shortest span's σ, in spacings of the samples. */
    private static final float WIDEST = 0.24f;

    /** From one span to the next. Together they keep about as many samples in each window. */
    private static final float LENGTHENING = 3.65f;

    private static final float NARROWING = 0.55f;

    /** A higher prior shows less of a lone sample, and takes longer to become sharp. */
    private static final float SHORT_PRIOR = 0.1f;

    private static final float LONG_PRIOR = 0.22f;

    /** From the shortest to one that sees every pixel. The spacing is that of one frame's samples, in pixels. */
    static List<Span> allFor(float spacing) {
        List<Span> spans = new ArrayList<>();
        float frames = SHORTEST;
        float sigma = WIDEST * spacing;
        while (spans.size() < 2 || frames < spacing * spacing) {
            spans.add(new Span(frames, sigma, spans.size() < 2 ? SHORT_PRIOR : LONG_PRIOR));
            frames *= LENGTHENING;
            sigma *= NARROWING;
        }
        spans.add(new Span(frames, 0, LONG_PRIOR));
        return spans;
    }

    boolean isShortest() {
        return frames == SHORTEST;
    }

    /** The two shortest always work. */
    boolean mayRest() {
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
