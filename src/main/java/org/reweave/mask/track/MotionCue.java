package org.reweave.mask.track;

import java.util.Arrays;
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
import org.reweave.motion.GlobalMotionEstimator;
import org.reweave.motion.OpticalFlowEstimator;

/**
 * Follows an object and its background from one picture to the next, each with the other hidden, so that neither flow
 * bleeds into the other. A cell then belongs to whichever explains it better.
 */
final class MotionCue {
    /** An error, in levels², that says nothing. */
    private static final float NOISE = 12;

    /** Cells around the object that may hold parts of it, and so say nothing of the background's motion. */
    private static final int STRAY = 8;

    private static final float[] POOLING = new Gaussian(1).taps();

    /** How much of the object lay where each cell came from. */
    final FloatPlane carried = new FloatPlane();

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

    private final FloatPlane uncovered = new FloatPlane();
    private final FloatPlane[] back = FloatPlane.several(2);
    private final Mask grown = new Mask();
    private AffineMotion velocity = AffineMotion.STILL;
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

    /** Whether next to nothing of the earlier window was found again. */
    boolean wasCut() {
        return cut;
    }

    void compare(FloatPlane earlier, FloatPlane later, Rect window, Mask was, AffineMotion expected) {
        before.crop(earlier, window);
        now.crop(later, window);
        object.reshape(window.width(), window.height());
        for (int i = 0; i < object.size(); i++) {
            object.data()[i] = was.data()[i];
        }
        FlowField flow =
                estimator.estimate(hide(Morphology.growSquare(was, 1, grown).invert()), now, expected);
        explain(flow, 0, objectError, carried);
        Rect extent = was.extent();
        float x = extent.x() + extent.width() / 2f;
        float y = extent.y() + extent.height() / 2f;
        velocity = new AffineMotion(
                estimator.mainMotion().uAt(x, y), 0, 0, estimator.mainMotion().vAt(x, y), 0, 0);
        cut = GlobalMotionEstimator.isCut(estimator.matches());

        pyramid.halve(hide(Morphology.growSquare(was, STRAY, grown)), halfPart);
        pyramid.halve(now, halfNow);
        explain(estimator.estimate(halfPart, halfNow, AffineMotion.STILL), 1, backgroundError, uncovered);
        cut &= GlobalMotionEstimator.isCut(estimator.matches());
        weigh();
    }

    private FloatPlane hide(Mask hidden) {
        float[] values = part.copyFrom(before).data();
        hidden.forEachRun(
                (y, from, to) -> Arrays.fill(values, y * part.width() + from, y * part.width() + to, Float.NaN));
        return part;
    }

    /**
     * Fetches each cell back along a flow that was found at 2^-shift of the size, for its error and its share of
     * object.
     */
    private void explain(FlowField flow, int shift, FloatPlane error, FloatPlane share) {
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
        back[0].copyFrom(flow.u());
        back[1].copyFrom(flow.v());
        for (int y = 0; y < flow.u().height(); y++) {
            for (int x = 0; x < flow.u().width(); x++) {
                for (int round = 0; round < 2; round++) {
                    float fromX = x - back[0].get(x, y) / PatchFlow.SPACING;
                    float fromY = y - back[1].get(x, y) / PatchFlow.SPACING;
                    back[0].set(x, y, flow.u().between(fromX, fromY));
                    back[1].set(x, y, flow.v().between(fromX, fromY));
                }
            }
        }
    }

    /** Background that the object hid a frame ago cannot be explained, so it is given the background's usual error. */
    private void weigh() {
        float usual = quantiles.of(backgroundError, 0.6f);
        blur.apply(uncovered, POOLING, uncovered);
        float[] odds = evidence.reshape(now.width(), now.height()).data();
        for (int i = 0; i < evidence.size(); i++) {
            float own = objectError.data()[i];
            float hidden = Levels.min(1, 2 * uncovered.data()[i]);
            float other = backgroundError.data()[i];
            float seen = (other - own) / (other + own + NOISE + usual);
            odds[i] = seen + hidden * (Levels.min(seen, 0) - seen);
        }
    }
}
