package org.reweave.mask.track;

import org.reweave.compute.Blur;
import org.reweave.compute.Gaussian;
import org.reweave.compute.Kernels;
import org.reweave.compute.PatchFlow;
import org.reweave.compute.Pyramid;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Quantiles;
import org.reweave.image.Rect;
import org.reweave.motion.AffineMotion;
import org.reweave.motion.FlowField;
import org.reweave.motion.FlowInversion;
import org.reweave.motion.GlobalMotionEstimator;
import org.reweave.motion.OpticalFlowEstimator;

/**
 * Estimates the optical flow of an object and of its background, each with the other masked, so that neither bleeds
 * into the other. A cell then belongs to whichever gives it the lower warp error.
 */
final class MotionCue {
    /** An error, in levels², that says nothing. */
    private static final float NOISE = 12;

    /** Cells around the object that may hold parts of it, and so say nothing of the background's motion. */
    private static final int OBJECT_MARGIN = 8;

    /** The quantile of the background's warp error that counts as usual. */
    private static final float USUAL_ERROR = 0.6f;

    /** Flow is followed for one frame only, so a rough inverse serves. */
    private static final FlowInversion INVERSION = new FlowInversion(2, 0);

    /** In cells. One cell's error is mostly noise. */
    private static final float[] POOLING = new Gaussian(1).taps();

    /** How much of the object lay where each cell came from. */
    final FloatPlane warpedMask = new FloatPlane();

    /** From -1 where only the background's motion explains a cell, to 1 where only the object's does. */
    final FloatPlane evidence = new FloatPlane();

    /** The squared error of each cell as background. */
    final FloatPlane backgroundError = new FloatPlane();

    /** Where in the window each cell came from, if it is background. */
    final FloatPlane sourceX = new FloatPlane();

    final FloatPlane sourceY = new FloatPlane();

    private final OpticalFlowEstimator estimator;
    private final Blur blur;
    private final Pyramid pyramid;
    private final Quantiles quantiles = new Quantiles();
    private final FloatPlane before = new FloatPlane();
    private final FloatPlane now = new FloatPlane();
    private final FloatPlane part = new FloatPlane();
    private final FloatPlane halfPart = new FloatPlane();
    private final FloatPlane halfNow = new FloatPlane();
    private final FloatPlane object = new FloatPlane();
    private final FloatPlane objectError = new FloatPlane();

    private final FloatPlane disoccluded = new FloatPlane();
    private final FloatPlane[] back = FloatPlane.several(2);
    private final Mask grown = new Mask();
    private AffineMotion velocity = AffineMotion.STILL;
    private AffineMotion objectMotion = AffineMotion.STILL;
    private AffineMotion sceneMotion = AffineMotion.STILL;
    private boolean cut;

    MotionCue(Kernels kernels) {
        estimator = new OpticalFlowEstimator(kernels);
        blur = kernels.blur();
        pyramid = kernels.pyramid();
    }

    /** The object's motion in the last comparison, as a shift. */
    AffineMotion velocity() {
        return velocity;
    }

    AffineMotion objectMotion() {
        return objectMotion;
    }

    AffineMotion sceneMotion() {
        return sceneMotion;
    }

    /** Whether next to nothing of the earlier window was found again. */
    boolean wasCut() {
        return cut;
    }

    void compare(FloatPlane earlier, FloatPlane later, Rect window, Mask was, AffineMotion expected) {
        before.crop(earlier, window);
        now.crop(later, window);
        was.toFloats(object);
        FlowField flow =
                estimator.estimate(masked(Morphology.growSquare(was, 1, grown).invert()), now, expected);
        warpBack(flow, 0, objectError, warpedMask);
        Rect extent = was.extent();
        float x = extent.x() + extent.width() / 2f;
        float y = extent.y() + extent.height() / 2f;
        velocity = estimator.dominantMotion().shiftAt(x, y);
        objectMotion = estimator.dominantMotion();
        cut = GlobalMotionEstimator.isCut(estimator.matches());

        pyramid.halve(masked(Morphology.growSquare(was, OBJECT_MARGIN, grown)), halfPart);
        pyramid.halve(now, halfNow);
        warpBack(estimator.estimate(halfPart, halfNow, AffineMotion.STILL), 1, backgroundError, disoccluded);
        cut &= GlobalMotionEstimator.isCut(estimator.matches());
        sceneMotion = estimator.dominantMotion().finer(1);
        weigh();
    }

    /** The squared error of each cell of the last comparison, had it moved so. */
    void warpError(AffineMotion motion, FloatPlane error) {
        AffineMotion inverse = motion.inverse();
        error.reshape(now.width(), now.height());
        for (int y = 0, i = 0; y < now.height(); y++) {
            for (int x = 0; x < now.width(); x++, i++) {
                float difference = now.data()[i] - before.between(x + inverse.uAt(x, y), y + inverse.vAt(x, y));
                error.data()[i] = difference * difference;
            }
        }
        blur.apply(error, POOLING, error);
    }

    private FloatPlane masked(Mask cells) {
        return part.copyFrom(before).fill(cells, Float.NaN);
    }

    /** Warps each cell back along a flow that was found at 2^-shift of the size, for its error and share of object. */
    private void warpBack(FlowField flow, int shift, FloatPlane error, FloatPlane share) {
        reverse(flow);
        error.reshape(now.width(), now.height());
        share.reshape(now.width(), now.height());
        sourceX.reshape(now.width(), now.height());
        sourceY.reshape(now.width(), now.height());
        float scale = 1 << shift;
        float nodes = 1 / (scale * PatchFlow.SPACING);
        for (int y = 0, i = 0; y < now.height(); y++) {
            for (int x = 0; x < now.width(); x++, i++) {
                float fromX = x - scale * back[0].between((x + 0.5f) * nodes - 0.5f, (y + 0.5f) * nodes - 0.5f);
                float fromY = y - scale * back[1].between((x + 0.5f) * nodes - 0.5f, (y + 0.5f) * nodes - 0.5f);
                float difference = now.data()[i] - before.between(fromX, fromY);
                sourceX.data()[i] = fromX;
                sourceY.data()[i] = fromY;
                error.data()[i] = difference * difference;
                share.data()[i] = object.between(fromX, fromY);
            }
        }
        blur.apply(error, POOLING, error);
    }

    /** For each node, the flow that ends there. */
    private void reverse(FlowField flow) {
        FloatPlane u = back[0].copyFrom(flow.u());
        FloatPlane v = back[1].copyFrom(flow.v());
        float[] guess = new float[2];
        for (int y = 0; y < u.height(); y++) {
            for (int x = 0; x < u.width(); x++) {
                guess[0] = u.get(x, y);
                guess[1] = v.get(x, y);
                INVERSION.findSource(flow::readFromFirstNode, x * PatchFlow.SPACING, y * PatchFlow.SPACING, guess);
                u.set(x, y, guess[0]);
                v.set(x, y, guess[1]);
            }
        }
    }

    /** Disoccluded background has no match in the earlier picture, so its warp error must not speak for the object. */
    private void weigh() {
        float usual = quantiles.of(backgroundError, USUAL_ERROR);
        blur.apply(disoccluded, POOLING, disoccluded);
        float[] odds = evidence.reshape(now.width(), now.height()).data();
        for (int i = 0; i < evidence.size(); i++) {
            float own = objectError.data()[i];
            float occluded = Levels.min(1, 2 * disoccluded.data()[i]);
            float other = backgroundError.data()[i];
            float seen = (other - own) / (other + own + NOISE + usual);
            odds[i] = seen + occluded * (Levels.min(seen, 0) - seen);
        }
    }
}
