package org.reweave.mask.matting;

import java.util.List;
import org.reweave.compute.HarmonicFill;
import org.reweave.image.Filters;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.YccImage;

/**
 * A pixel that changes as much as the scene around the logo does cannot be opaque. That bounds the errors of a fit
 * where the scene has the logo's colour in most samples.
 */
final class OpacityBound {
    /** The scene behind a pixel is taken to change by at most this many times as much as the boundary near it. */
    private static final float SLACK = 1.25f;

    /** With less change than this, in levels, noise and the logo's own animation would decide. */
    private static final float LEAST_CHANGE = 15;
    /** No bound is tighter than this, since the changes are noisy. */
    private static final float LOWEST = 0.05f;

    private OpacityBound() {}

    /** The most opacity that each pixel of the support can have. */
    static float[] of(List<YccImage> samples, Mask support, HarmonicFill harmonicFill) {
        FloatPlane mean = YccImage.meanOf(samples).luma();
        FloatPlane own = new FloatPlane(mean.width(), mean.height());
        for (YccImage sample : samples) {
            for (int i = 0; i < own.size(); i++) {
                float change = sample.data(0)[i] - mean.data()[i];
                own.data()[i] += change * change / samples.size();
            }
        }
        FloatPlane around = new FloatPlane().copyFrom(own);
        harmonicFill.fill(support, around);
        float[] bound = Filters.dilate(around, 2).data();
        for (int i = 0; i < own.size(); i++) {
            boolean informative = bound[i] > LEAST_CHANGE * LEAST_CHANGE;
            bound[i] = informative ? Math.max(LOWEST, 1 - (float) Math.sqrt(own.data()[i] / bound[i]) / SLACK) : 1;
        }
        return bound;
    }
}
