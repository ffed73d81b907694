package org.reweave.mask.track;

import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.Rect;
import org.reweave.image.Timing;

/**
 * Finds the parts of a silhouette that have stuck to the scene. The dense flow cannot, since it follows such a part as
 * well as any other. So the two affine motions are compared, over longer than a planted foot stands still.
 */
final class DriftCue {
    /** An error, in levels², that says nothing. */
    private static final float NOISE = 12;

    private static final LearningRate LEARNING = new LearningRate(3.75);

    /** A running preference for the scene's motion up to this is no drift. */
    private static final float TOLERATED = 0.27f;

    private final float learning;
    private final FloatPlane preference = new FloatPlane();
    private final FloatPlane last = new FloatPlane();
    private final FloatPlane asObject = new FloatPlane();
    private final FloatPlane asScene = new FloatPlane();
    private Rect window = Rect.EMPTY;

    DriftCue(Timing timing) {
        learning = LEARNING.perFrame(timing);
    }

    void forget() {
        window = Rect.EMPTY;
    }

    /** Takes in the last comparison of a motion cue, which was made in a window. */
    void update(MotionCue motion, Rect newWindow) {
        motion.warpError(motion.objectMotion(), asObject);
        motion.warpError(motion.sceneMotion(), asScene);
        last.copyFrom(preference);
        preference.reshape(newWindow.width(), newWindow.height());
        for (int i = 0; i < preference.size(); i++) {
            float x = newWindow.x() + motion.sourceX.data()[i];
            float y = newWindow.y() + motion.sourceY.data()[i];
            float before = window.contains((int) x, (int) y) ? last.between(x - window.x(), y - window.y()) : 0;
            float now = (asObject.data()[i] - asScene.data()[i]) / (asObject.data()[i] + asScene.data()[i] + NOISE);
            preference.data()[i] = before + learning * (now * motion.warpedMask.data()[i] - before);
        }
        window = newWindow;
    }

    /** From 0 up to nearly 1 for a cell that has long moved only as the scene does. */
    float at(int cell) {
        return Levels.max(0, preference.data()[cell] - TOLERATED);
    }
}
