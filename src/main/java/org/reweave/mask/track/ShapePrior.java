package org.reweave.mask.track;

import org.reweave.compute.Blur;
import org.reweave.compute.Gaussian;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;

/** How likely each cell is to be the object's, judging by its warped silhouette alone. */
final class ShapePrior {
    /** In cells: how far the outline may move from the warped one in a frame. */
    private static final float[] BLUR = new Gaussian(3).taps();

    /** The share of the prior that is the warped outline itself, which keeps the boundary from jittering. */
    private static final float STEADINESS = 0.5f;

    /** In log odds. Outside weighs less, so that a lost limb or a side that turns into view can be taken in. */
    private static final float INSIDE = 2.4f;

    private static final float OUTSIDE = 1.7f;

    /** And this much more at a distance of the object's size. */
    private static final float DISTANCE = 6;

    /** A blob is a part of the object if this much of the warped shape, once spread, reaches it. */
    private static final float REACHED = 0.02f;

    private final Blur blur;
    private final FloatPlane near = new FloatPlane();
    private final FloatPlane distances = new FloatPlane();
    private final Mask cells = new Mask();

    ShapePrior(Blur blur) {
        this.blur = blur;
    }

    /** The size is the side of a square of the object's area. */
    void addTo(FloatPlane odds, FloatPlane warpedMask, float size) {
        blur.apply(warpedMask, BLUR, near);
        Morphology.depth(cells.above(warpedMask, 0.5f).invert(), distances);
        for (int i = 0; i < odds.size(); i++) {
            float nearness = near.data()[i] + STEADINESS * (warpedMask.data()[i] - near.data()[i]);
            odds.data()[i] += INSIDE * nearness
                    - OUTSIDE * (1 - nearness)
                    - DISTANCE * distances.data()[i] / size;
        }
    }

    /** Of the last window, the cells that a part of the object must touch. */
    Mask reached() {
        return cells.above(near, REACHED);
    }
}
