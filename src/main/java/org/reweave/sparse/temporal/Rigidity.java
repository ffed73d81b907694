package org.reweave.sparse.temporal;

import org.reweave.image.Rect;
import org.reweave.motion.AffineMotion;

/** Tells whether enough of a scene moves with the camera alone for a mosaic to be worth its time. For one thread. */
final class Rigidity {
    /** Local motion is summed over so many frames. */
    private static final int FRAMES = 12;

    /** In spacings. A block that drifts from the camera's motion by this much counts half. */
    private static final float DRIFT = 0.25f;

    /** Of the picture's variance. */
    private static final float LEAST_SHARE = 0.22f;

    private final BlockFlow drift;
    private final float tolerance;

    Rigidity(Rect frame, Scales scales) {
        drift = new BlockFlow(frame, scales.blockShift());
        tolerance = DRIFT * scales.spacing();
    }

    /** Around one of the shot's frames. */
    boolean holds(Shot shot, long number) {
        // Along straight edges and in fine patterns the flow drifts by itself, so a fixed camera is not put to the
        // test.
        if (shot.isCameraFixedAround(number)) {
            return true;
        }
        long last = Math.min(shot.last(), number + FRAMES / 2);
        drift.clear();
        AffineMotion camera = AffineMotion.STILL;
        for (long n = Math.max(shot.first(), last - FRAMES) + 1; n <= last; n++) {
            drift.add(shot.at(n).backward.flow());
            camera = camera.plus(shot.at(n).globalMotion, -1);
        }
        drift.add(camera);
        return rigidShare(shot.at(number).colours) >= LEAST_SHARE;
    }

    private float rigidShare(LocalColours colours) {
        float rigid = 0;
        float all = 0;
        for (int row = 0, i = 0; row < drift.u.height; row++) {
            for (int column = 0; column < drift.u.width; column++, i++) {
                float variance =
                        1 + LocalColours.varianceOf(colours.ofPixel(column << drift.u.shift, row << drift.u.shift));
                float squared = drift.u.values[i] * drift.u.values[i] + drift.v.values[i] * drift.v.values[i];
                rigid += variance / (1 + squared / (tolerance * tolerance));
                all += variance;
            }
        }
        return rigid / all;
    }
}
