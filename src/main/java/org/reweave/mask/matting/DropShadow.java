package org.reweave.mask.matting;

import java.util.Optional;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;

/** A dark copy of the letters, this many pixels to the right of them and below them. */
record DropShadow(int dx, int dy) {
    /** A shadow darkens the scene by at least this many levels, and shows beside this share of the strokes. */
    private static final float DARKER = 14;

    private static final float SHOWING = 0.03f;
    /** Pixels of the strokes: an even sample of so many decides as well as all. */
    private static final int MOST_TESTED = 1500;

    /**
     * The offset at which the strokes would cover most darkness that is not covered yet.
     *
     * @param darkness how far each pixel lies below the scene around it, in levels
     */
    static Optional<DropShadow> find(Mask strokes, Mask covered, FloatPlane darkness, int most) {
        int[] pixels = strokes.indices();
        int stride = pixels.length / MOST_TESTED + 1;
        Optional<DropShadow> best = Optional.empty();
        float bestGain = 0;
        for (int dy = 1; dy <= most; dy++) {
            for (int dx = -dy - 1; dx <= dy + 1; dx++) {
                float gain = 0;
                int showing = 0;
                for (int k = 0; k < pixels.length; k += stride) {
                    int x = pixels[k] % strokes.width() + dx;
                    int y = pixels[k] / strokes.width() + dy;
                    if (x >= 0 && x < strokes.width() && y < strokes.height() && !covered.get(x, y)) {
                        gain += Math.min(darkness.get(x, y), 3 * DARKER) - DARKER;
                        showing++;
                    }
                }
                if (gain > bestGain && showing * stride >= SHOWING * pixels.length) {
                    bestGain = gain;
                    best = Optional.of(new DropShadow(dx, dy));
                }
            }
        }
        return best;
    }
}
