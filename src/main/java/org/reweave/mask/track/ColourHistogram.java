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
    private static final int LEVELS = 16;
    private static final int BINS = LEVELS * LEVELS * LEVELS;

    /** Every colour is taken to have at least this share, so that one unseen colour proves little. */
    private static final float RARE = 2e-4f;

    private final float[] shares = new float[BINS];

    /** Gives each cell of a window its colour's number. Chroma seldom leaves the middle half of its range. */
    static int[] classify(Miniature picture, Rect window, PixelLayout layout, int[] spare) {
        int[] bins = Workspace.atLeast(spare, window.area());
        Arrays.fill(bins, 0, window.area(), 0);
        for (int c = 0; c < picture.channels().length; c++) {
            float[] values = picture.channels()[c].data();
            int low = layout.isChroma(c) ? 68 : 0;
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
        ColourHistogram palette = new ColourHistogram();
        float each = 1f / Math.max(1, cells.count());
        cells.forEachRun((y, from, to) -> {
            for (int i = y * cells.width() + from; i < y * cells.width() + to; i++) {
                palette.shares[bins[i]] += each;
            }
        });
        return palette;
    }

    void moveTowards(ColourHistogram other, float rate) {
        for (int bin = 0; bin < BINS; bin++) {
            shares[bin] += rate * (other.shares[bin] - shares[bin]);
        }
    }

    /** Bhattacharyya's coefficient: 1 for the same colours, 0 for none in common. */
    float likeness(ColourHistogram other) {
        float sum = 0;
        for (int bin = 0; bin < BINS; bin++) {
            sum += (float) Math.sqrt(shares[bin] * other.shares[bin]);
        }
        return sum;
    }

    /** Sets each cell to the log of how much likelier its colour is here than in another palette, up to a limit. */
    void weighAgainst(ColourHistogram other, int[] bins, float limit, FloatPlane into) {
        float[] odds = new float[BINS];
        for (int bin = 0; bin < BINS; bin++) {
            if (shares[bin] + other.shares[bin] > 0) {
                odds[bin] = Levels.clamp(
                        (float) Math.log((shares[bin] + RARE) / (other.shares[bin] + RARE)), -limit, limit);
            }
        }
        for (int i = 0; i < into.size(); i++) {
            into.data()[i] = odds[bins[i]];
        }
    }
}
