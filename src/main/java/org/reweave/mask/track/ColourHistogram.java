package org.reweave.mask.track;

import java.util.Arrays;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.Mask;
import org.reweave.image.Miniature;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.Workspace;

/** How often each colour occurs in some cells of a miniature. */
final class ColourHistogram {
    /** For each channel. More tell colours apart better, and need larger objects. */
    private static final int LEVELS = 16;

    private static final int BINS = LEVELS * LEVELS * LEVELS;

    /** In levels: where chroma's bins start. They are half as wide, since it seldom leaves the middle of its range. */
    private static final int LOWEST_CHROMA = 68;

    /** Every colour is taken to have at least this share, so that one unseen colour proves little. */
    private static final float LEAST_SHARE = 2e-4f;

    private final float[] shares = new float[BINS];

    /** Gives each cell of a window its colour's number.  */
    static int[] classify(Miniature picture, Rect window, PixelLayout layout, int[] spare) {
        int[] bins = Workspace.atLeast(spare, window.area());
        Arrays.fill(bins, 0, window.area(), 0);
        for (int c = 0; c < picture.channels().length; c++) {
            float[] values = picture.channels()[c].data();
            int low = layout.isChroma(c) ? LOWEST_CHROMA : 0;
            int shift = layout.isChroma(c) ? 3 : 4;
            for (int y = 0, i = 0; y < window.height(); y++) {
                int row = (window.y() + y) * picture.channels()[c].width() + window.x();
                for (int x = 0; x < window.width(); x++, i++) {
                    bins[i] = bins[i] * LEVELS
                            + Math.max(0, Math.min(LEVELS - 1, ((int) values[row + x] - low) >> shift));
                }
            }
        }
        return bins;
    }

    static ColourHistogram of(int[] bins, Mask cells) {
        ColourHistogram histogram = new ColourHistogram();
        float each = 1f / Math.max(1, cells.count());
        cells.forEachRun((y, from, to) -> {
            for (int i = y * cells.width() + from; i < y * cells.width() + to; i++) {
                histogram.shares[bins[i]] += each;
            }
        });
        return histogram;
    }

    void moveTowards(ColourHistogram other, float rate) {
        for (int bin = 0; bin < BINS; bin++) {
            shares[bin] += rate * (other.shares[bin] - shares[bin]);
        }
    }

    /** Bhattacharyya's coefficient: 1 for the same colours, 0 for none in common. */
    float similarity(ColourHistogram other) {
        float sum = 0;
        for (int bin = 0; bin < BINS; bin++) {
            sum += (float) Math.sqrt(shares[bin] * other.shares[bin]);
        }
        return sum;
    }

    /** Sets each cell to the log of how much likelier its colour is here than in another histogram, up to a limit. */
    void logLikelihoodRatios(ColourHistogram other, int[] bins, float limit, FloatPlane into) {
        float[] odds = new float[BINS];
        for (int bin = 0; bin < BINS; bin++) {
            if (shares[bin] + other.shares[bin] > 0) {
                odds[bin] = Levels.clamp(
                        (float) Math.log((shares[bin] + LEAST_SHARE) / (other.shares[bin] + LEAST_SHARE)),
                        -limit,
                        limit);
            }
        }
        for (int i = 0; i < into.size(); i++) {
            into.data()[i] = odds[bins[i]];
        }
    }
}
