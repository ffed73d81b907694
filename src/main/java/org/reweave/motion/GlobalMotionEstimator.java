package org.reweave.motion;

import java.util.Optional;
import org.reweave.compute.Kernels;
import org.reweave.compute.Matches;
import org.reweave.image.FloatPlane;

/** Estimates global motion, and finds cuts, from the optical flow of thumbnails. For one thread. */
public final class GlobalMotionEstimator {
    /** The most, whatever the picture's size. It leaves some hundred patches. */
    private static final int THUMBNAIL_PIXELS = 15_000;

    /** A patch with less variance than this, in levels², would match anything. */
    private static final float FEATURELESS = 9;

    /** A patch is found again if its match explains all but this share of its variance. */
    private static final float UNEXPLAINED = 0.15f;

    /** A cut is where less than this share of the patches is found again. */
    private static final float CUT_SHARE = 0.2f;

    /** With fewer textured patches, no cut can be told. */
    private static final int FEWEST_PATCHES = 8;

    private final OpticalFlowEstimator estimator;

    /** In thumbnail pixels. It is the next guess, and stands where nothing can be matched. */
    private AffineMotion last = AffineMotion.STILL;

    public GlobalMotionEstimator(Kernels kernels) {
        estimator = new OpticalFlowEstimator(kernels);
    }

    /** The motion from one picture to another, or none across a cut. */
    public Optional<AffineMotion> between(MaskedPicture from, MaskedPicture to) {
        int shift = 0;
        while (from.hole().size() >> (2 * shift) > THUMBNAIL_PIXELS
                && Math.min(from.hole().width(), from.hole().height()) >> shift > 1) {
            shift++;
        }
        FloatPlane now = from.thumbnail(shift);
        FloatPlane before = to.thumbnail(shift);
        estimator.estimate(now, before, last);
        boolean cut = isCut(estimator.matches());
        last = cut ? AffineMotion.STILL : estimator.dominantMotion();
        return cut ? Optional.empty() : Optional.of(last.finer(shift));
    }

    /** The next pair of pictures does not follow the last. */
    public void forget() {
        last = AffineMotion.STILL;
    }

    /** Whether too few patches were found again for two pictures to show one scene. */
    public static boolean isCut(Matches matches) {
        int textured = 0;
        int found = 0;
        for (int node = 0; node < matches.count(); node++) {
            float variance = matches.variance().data()[node];
            float warpError = matches.warpError().data()[node];
            if (variance > FEATURELESS || warpError > FEATURELESS) {
                textured++;
                found += warpError < UNEXPLAINED * variance ? 1 : 0;
            }
        }
        return textured >= FEWEST_PATCHES && found < CUT_SHARE * textured;
    }
}
