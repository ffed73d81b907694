package org.reweave.motion;

import java.util.List;
import org.reweave.compute.Kernels;
import org.reweave.compute.PatchFlow;
import org.reweave.image.FloatPlane;
import org.reweave.image.Rect;

/** Estimates the flow around the holes of one picture, towards a neighbouring picture. For one thread. */
final class FramePairEstimator {
    /** Pixels around a hole in which motion is sought, at the flow's scale. More sees faster motion, and costs more. */
    private static final int MARGIN = 40;

    /** The part of that margin in which the flow is then found in full detail. */
    private static final int FINE_MARGIN = 16;

    /** Flow of less than this many pixels is noise: a still background must stay exactly still. */
    private static final float AT_REST = 0.06f;

    private final int shift;
    private final OpticalFlowEstimator estimator;
    private final IlluminationEstimator illumination;
    private final FloatPlane here = new FloatPlane();
    private final FloatPlane there = new FloatPlane();
    private final FloatPlane spare = new FloatPlane();

    /** Flow is found at 2^-shift of the pictures' size. */
    FramePairEstimator(Kernels kernels, int shift) {
        this.shift = shift;
        estimator = new OpticalFlowEstimator(kernels);
        illumination = new IlluminationEstimator(kernels);
    }

    void estimate(MaskedPicture from, List<Rect> regions, MaskedPicture to, AffineMotion global, FramePairMotion into) {
        for (Rect region : regions) {
            Rect window = around(region, MARGIN, from);
            Rect near = around(region, FINE_MARGIN, from);
            float centreX = window.x() + window.width() / 2f;
            float centreY = window.y() + window.height() / 2f;
            int dx = Math.round(global.uAt(centreX, centreY));
            int dy = Math.round(global.vAt(centreX, centreY));
            from.readVisible(window, shift, spare, here);
            to.readVisible(window.shift(dx, dy), shift, spare, there);
            FlowField flow = estimator.estimate(
                    here,
                    there,
                    global.between(window.x(), window.y(), dx, dy).finer(-shift),
                    near.shift(-window.x(), -window.y()).coarser(shift, shift));
            toPixels(flow, dx, dy);
            FloatPlane[] fields = illumination.estimate(
                    from, to, new IlluminationEstimator.Nodes(near, shift, flow, estimator.matches()));
            into.addWindow().set(region, near, shift, fields, illumination.gain(), illumination.noise());
        }
    }

    private Rect around(Rect region, int margin, MaskedPicture masked) {
        return region.grow(margin << Math.min(shift, Math.max(1, shift - 1)))
                .intersect(masked.hole().bounds().grow(PatchFlow.SPACING << shift))
                .aligned(shift + 2);
    }

    private void toPixels(FlowField flow, int dx, int dy) {
        float scale = 1 << shift;
        for (int node = 0; node < flow.u().size(); node++) {
            float u = flow.u().data()[node] * scale + dx;
            float v = flow.v().data()[node] * scale + dy;
            boolean still = u * u + v * v < AT_REST * AT_REST;
            flow.u().data()[node] = still ? 0 : u;
            flow.v().data()[node] = still ? 0 : v;
        }
    }
}
