package org.reweave.mask.find;

import org.reweave.image.ColourModel;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;

/** A picture's steps, squeezed to between −1 and 1, so that a faint edge counts nearly as much as a strong one. */
final class EdgeSigns {
    private EdgeSigns() {}

    /** Across and down, between pixels that lie {@code gap} apart, in the luma at 2^-level of its size. */
    static FloatPlane[] of(Frame frame, int level, int gap, float soft) {
        FloatPlane luma = new FloatPlane();
        frame.plane(frame.format().layout().model() == ColourModel.RGB ? 1 : 0).shrink(level, level, luma);
        FloatPlane[] signs = {new FloatPlane(luma.width(), luma.height()), new FloatPlane(luma.width(), luma.height())};
        add(luma, gap, soft, signs[0]);
        add(luma, gap * luma.width(), soft, signs[1]);
        return signs;
    }

    /** Adds the step from each value to the one {@code stride} after it. One of {@code soft} levels counts a half. */
    static void add(FloatPlane plane, int stride, float soft, FloatPlane sums) {
        float[] levels = plane.data();
        float[] signs = sums.data();
        for (int i = 0, end = plane.size() - stride; i < end; i++) {
            float step = levels[i + stride] - levels[i];
            signs[i] += step / (Math.abs(step) + soft);
        }
    }
}
