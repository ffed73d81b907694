package org.reweave.motion;

import java.util.Arrays;
import java.util.stream.Stream;
import org.reweave.compute.HarmonicFill;
import org.reweave.compute.Kernels;
import org.reweave.compute.Matches;
import org.reweave.compute.Points;
import org.reweave.compute.Warp;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.Mask;
import org.reweave.image.PixelLayout;
import org.reweave.image.Quantiles;
import org.reweave.image.Rect;

/**
 * Measures the change of illumination along the flow, as a gain and offsets, and the warp error that remains. Both are
 * filled harmonically across holes. For one thread.
 */
final class IlluminationEstimator {
    /** A gain is taken only if it explains this share of how the patches' changes of luma differ. */
    private static final float GAIN_EXPLAINS = 0.3f;

    /** A fade from black would otherwise amplify noise without bound. */
    private static final float MOST_GAIN = 4;

    /** A patch counts half towards the gain when its warp error is its variance over this. */
    private static final float GAIN_STRICTNESS = 4;

    /** The share of the patches that are taken to be matched perfectly, so that their warp error is all noise. */
    private static final float WELL_MATCHED = 0.25f;

    /** In levels², for a window in which nothing was matched. */
    private static final float UNMEASURED_WARP_ERROR = 20;

    /** The median distance from the mean, in standard deviations. */
    private static final float MEDIAN_DEVIATION = 0.6745f;

    /** The best matches have fitted some noise, and interpolation has smoothed it: it is this many times more. */
    private static final float NOISE_UNDERRATED = 1.4f;

    /** At this warp error, in levels², half of a node's own offset is kept. */
    private static final float HALF_WEIGHT_ERROR = 30;

    private final HarmonicFill harmonicFill;
    private final Warp warp;
    private final Quantiles quantiles = new Quantiles();
    private final Points points = new Points();
    private final Mask unmatched = new Mask();
    private final FloatPlane[] measured = FloatPlane.several(5);
    private float gain = 1;
    private float[] noise = new float[0];

    /** The nodes of a window at 2^-shift of its size, with their flow in whole-size pixels. */
    record Nodes(Rect window, int shift, FlowField flow, Matches matches) {
        int x(int node) {
            return window.x() + ((2 * (node % flow.u().width()) + 1) << (shift + 1));
        }

        int y(int node) {
            return window.y() + ((2 * (node / flow.u().width()) + 1) << (shift + 1));
        }
    }

    IlluminationEstimator(Kernels kernels) {
        harmonicFill = kernels.harmonicFill();
        warp = kernels.warp();
    }

    /** Returns the fields of a {@link FlowWindow}. */
    FloatPlane[] estimate(MaskedPicture from, MaskedPicture to, Nodes nodes) {
        Matches matches = nodes.matches;
        int planes = from.picture().planeCount();
        FloatPlane[] own = Arrays.copyOf(measured, 1 + planes);
        for (FloatPlane plane : own) {
            plane.reshape(matches.u().width(), matches.u().height()).fill(Float.NaN);
        }
        findUnmatched(from, to, nodes);
        gain = fitGain(matches);
        noise = new float[planes];
        float floor = measureWarpError(matches, own[0]);
        for (int p = 0; p < planes; p++) {
            if (p == from.picture().format().layout().lumaPlane()) {
                measureLuma(matches, own[1 + p]);
                noise[p] = NOISE_UNDERRATED * (float) Math.sqrt(floor / 2) * (1 << nodes.shift);
                shrinkToMedian(own[1 + p], own[0]);
            } else {
                measureChroma(from, to, nodes, p, own[1 + p]);
                noise[p] = shrinkToMedian(own[1 + p], own[0]) / MEDIAN_DEVIATION / (float) Math.sqrt(2);
            }
        }
        harmonicFill.fill(unmatched, own);
        if (unmatched.isFull()) {
            own[0].fill(UNMEASURED_WARP_ERROR);
        }
        return Stream.concat(Stream.of(nodes.flow.u(), nodes.flow.v()), Stream.of(own))
                .toArray(FloatPlane[]::new);
    }

    float gain() {
        return gain;
    }

    float[] noise() {
        return noise;
    }

    private void findUnmatched(MaskedPicture from, MaskedPicture to, Nodes nodes) {
        Mask guarded = to.guarded();
        Rect bounds = guarded.bounds();
        unmatched.reset(nodes.flow.u().width(), nodes.flow.u().height());
        for (int node = 0; node < unmatched.size(); node++) {
            int x = nodes.x(node);
            int y = nodes.y(node);
            int otherX = Math.round(x + nodes.flow.u().data()[node]);
            int otherY = Math.round(y + nodes.flow.v().data()[node]);
            boolean seen = nodes.matches.has(node)
                    && bounds.contains(x, y)
                    && bounds.contains(otherX, otherY)
                    && !guarded.get(otherX, otherY)
                    && !from.guarded().get(x, y);
            unmatched.data()[node] = (byte) (seen ? 0 : 1);
        }
    }

    /** The ratio of the spreads of the patches' means, which unlike a regression does not shrink with noise. */
    private float fitGain(Matches matches) {
        double total = 1e-9;
        double[] sums = new double[5];
        for (int node = 0; node < matches.count(); node++) {
            if (matches.has(node)) {
                float here = matches.mean().data()[node];
                float there = here + matches.bias().data()[node];
                float weight = 1
                        / (1
                                + GAIN_STRICTNESS
                                        * matches.warpError().data()[node]
                                        / (matches.variance().data()[node] + 1));
                total += weight;
                sums[0] += weight * here;
                sums[1] += weight * there;
                sums[2] += weight * here * here;
                sums[3] += weight * there * there;
                sums[4] += weight * here * there;
            }
        }
        double hereSpread = (sums[2] - sums[0] * sums[0] / total) / total;
        double thereSpread = (sums[3] - sums[1] * sums[1] / total) / total;
        double shared = (sums[4] - sums[0] * sums[1] / total) / total;
        double ratio = Math.sqrt((Math.abs(hereSpread) + 0.01) / (Math.abs(thereSpread) + 0.01));
        double without = hereSpread + thereSpread - 2 * shared;
        double with = hereSpread + ratio * ratio * thereSpread - 2 * ratio * shared;
        return with < (1 - GAIN_EXPLAINS) * without ? Levels.clamp((float) ratio, 0, MOST_GAIN) : 1;
    }

    /** Noise and a change of gain are no fault of the flow's, so they are taken off. Returns the noise's part. */
    private float measureWarpError(Matches matches, FloatPlane into) {
        float contrast = (1 / Math.max(gain, 1 / MOST_GAIN) - 1) * (1 / Math.max(gain, 1 / MOST_GAIN) - 1);
        for (int node = 0; node < into.size(); node++) {
            into.data()[node] = Math.abs(matches.warpError().data()[node]
                    - contrast * matches.variance().data()[node]);
        }
        float floor = quantiles.of(into, WELL_MATCHED);
        for (int node = 0; node < into.size(); node++) {
            into.data()[node] = Levels.clamp(into.data()[node] - floor, 0, Float.MAX_VALUE);
        }
        return Float.isNaN(floor) ? 0 : floor;
    }

    private void measureLuma(Matches matches, FloatPlane into) {
        for (int node = 0; node < into.size(); node++) {
            float here = matches.mean().data()[node];
            into.data()[node] = here - gain * (here + matches.bias().data()[node]);
        }
    }

    /** Colour is smooth enough for one sample a node. */
    private void measureChroma(MaskedPicture from, MaskedPicture to, Nodes nodes, int plane, FloatPlane into) {
        PixelLayout layout = from.picture().format().layout();
        int shiftX = layout.shiftX(plane);
        int shiftY = layout.shiftY(plane);
        points.clear();
        for (int node = 0; node < into.size(); node++) {
            if (unmatched.data()[node] == 0) {
                points.add(
                        (nodes.x(node) >> shiftX) + nodes.flow.u().data()[node] / (1 << shiftX),
                        (nodes.y(node) >> shiftY) + nodes.flow.v().data()[node] / (1 << shiftY));
            }
        }
        warp.sample(to.picture().plane(plane), Warp.Filter.LINEAR, points);
        for (int node = 0, point = 0; node < into.size(); node++) {
            if (unmatched.data()[node] == 0) {
                into.data()[node] = from.picture()
                                .plane(plane)
                                .getWorking(nodes.x(node) >> shiftX, nodes.y(node) >> shiftY)
                        - gain * points.values()[point++];
            }
        }
    }

    /**
     * Where the match is poor, an offset is more likely something passing than a change of illumination, and gives way
     * to the window's median. Returns the median distance from that.
     */
    private float shrinkToMedian(FloatPlane offsets, FloatPlane warpError) {
        float[] values = offsets.data();
        float median = quantiles.of(offsets, 0.5f);
        float deviation = quantiles.of(offsets.size(), node -> Math.abs(values[node] - median), 0.5f);
        for (int node = 0; node < offsets.size(); node++) {
            values[node] = median
                    + (values[node] - median)
                            * HALF_WEIGHT_ERROR
                            / (HALF_WEIGHT_ERROR + warpError.data()[node]);
        }
        return Float.isNaN(deviation) ? 0 : deviation;
    }
}
