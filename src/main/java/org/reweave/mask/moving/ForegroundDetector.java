package org.reweave.mask.moving;

import java.util.List;
import org.reweave.compute.Blur;
import org.reweave.compute.Gaussian;
import org.reweave.image.Blob;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Miniature;
import org.reweave.image.PixelLayout;
import org.reweave.image.Quantiles;
import org.reweave.image.Rect;

/** Thresholds the difference from the background with hysteresis, and tells foreground blobs from ghosts. */
final class ForegroundDetector {
    /** The hysteresis, in levels: a faint difference counts if it touches a sure one, as shadows do. */
    static final float FAINT = 7;

    private static final float SURE = 20;
    /** Chroma varies less than luma does. */
    private static final float CHROMA_WEIGHT = 1.5f;
    /** A thing lies in whichever picture has an outline this many times stronger around it. */
    private static final float CLEARER = 1.5f;
    /** Both thresholds rise by this many times the median difference, which is noise. */
    private static final int NOISE_FACTOR = 2;

    /**
     * In cells. What flutters only moves its own colours a little way, so its differences cancel under this blur. What
     * arrives brings new ones.
     */
    private static final float[] FLUTTER = new Gaussian(1.5f).taps();

    /** The share of each threshold that the blurred difference must reach. More loses small things. */
    private static final float BLURRED_SHARE = 0.5f;

    private final PixelLayout layout;
    private final Blur blur;
    private final FloatPlane change = new FloatPlane();
    private final FloatPlane blurredDifference = new FloatPlane();
    private final Mask spare = new Mask();
    private final Quantiles quantiles = new Quantiles();
    private final Mask sure = new Mask();
    private final Mask faint = new Mask();
    private final FloatPlane difference = new FloatPlane();

    enum Kind {
        FOREGROUND,
        /** The background holds someone who has left. */
        GHOST,
        UNCLEAR
    }

    record Difference(Blob blob, Kind kind) {}

    ForegroundDetector(PixelLayout layout, Blur blur) {
        this.blur = blur;
        this.layout = layout;
    }

    List<Difference> find(Miniature picture, BackgroundModel background) {
        compare(picture, background);
        return Blob.allIn(faint).stream()
                .filter(blob -> blob.touches(sure))
                .map(blob -> new Difference(blob, kindOf(blob, picture, background)))
                .toList();
    }

    /** The background lags behind the illumination, so it is scaled to the picture's first. */
    private void compare(Miniature picture, BackgroundModel background) {
        Rect grid = picture.bounds();
        difference.reshape(grid.width(), grid.height()).fill(0);
        blurredDifference.reshape(grid.width(), grid.height()).fill(0);
        float[] own = change.reshape(grid.width(), grid.height()).data();
        for (int c = 0; c < picture.channels().length; c++) {
            float[] now = picture.channels()[c].data();
            float[] empty = background.channels()[c].data();
            float gain = background.gainOf(picture, c);
            float weight = layout.isChroma(c) ? CHROMA_WEIGHT : 1;
            for (int i = 0, end = grid.area(); i < end; i++) {
                own[i] = weight * (now[i] - gain * empty[i]);
            }
            keepLargerMagnitude(difference, change);
            blur.apply(change, FLUTTER, change);
            keepLargerMagnitude(blurredDifference, change);
        }
        float noise = NOISE_FACTOR * quantiles.of(difference, 0.5f);
        sure.above(difference, SURE + noise).retain(spare.above(blurredDifference, BLURRED_SHARE * SURE + noise));
        faint.above(difference, FAINT + noise).retain(spare.above(blurredDifference, BLURRED_SHARE * FAINT + noise));
    }

    private static void keepLargerMagnitude(FloatPlane largest, FloatPlane other) {
        float[] kept = largest.data();
        float[] values = other.data();
        for (int i = 0, end = largest.size(); i < end; i++) {
            kept[i] = Math.max(kept[i], Math.abs(values[i]));
        }
    }

    private static Kind kindOf(Blob blob, Miniature picture, BackgroundModel background) {
        float now = boundaryContrast(blob, picture.channels()[0]);
        float before = boundaryContrast(blob, background.channels()[0]);
        return now > CLEARER * before ? Kind.FOREGROUND : before > CLEARER * now ? Kind.GHOST : Kind.UNCLEAR;
    }

    /** The gradients of luma across the ends of a blob's rows. */
    private static float boundaryContrast(Blob blob, FloatPlane luma) {
        float sum = 1;
        for (Rect run : blob.runs()) {
            int inset = run.width() > 2 ? 1 : 0;
            sum += Math.abs(luma.get(run.x() + inset, run.y()) - luma.get(Math.max(0, run.x() - 1), run.y()));
            sum += Math.abs(luma.get(run.right() - 1 - inset, run.y())
                    - luma.get(Math.min(luma.width() - 1, run.right()), run.y()));
        }
        return sum;
    }
}
