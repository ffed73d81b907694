package org.reweave.mask.track;

import org.reweave.image.Timing;

/** How far a running mean of the tracker moves in a second. */
record LearningRate(double perSecond) {
    /**
     * In frames a second. In slower video a frame counts for no more than at this rate, since one wrong outline would
     * teach the model that a part of the object is background.
     */
    private static final double SLOWEST_VIDEO = 25;

    float perFrame(Timing timing) {
        return (float) (perSecond / Math.max(SLOWEST_VIDEO, timing.rate().value()));
    }
}
