package org.reweave.motion;

import org.reweave.compute.Blur;
import org.reweave.compute.Gaussian;
import org.reweave.compute.HarmonicFill;
import org.reweave.compute.Kernels;
import org.reweave.compute.Matches;
import org.reweave.compute.Shader;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;

/**
 * Completes optical flow across holes. Matches are pooled with their neighbours, once more with the outliers weighed
 * down, and the nodes without one are filled harmonically. Both steps work on the flow less its dominant motion, so
 * that a zoom goes on evenly across a hole. For one thread.
 */
final class FlowCompletion {
    /** In nodes. Wider steadies the flow on weak texture, and blurs it where one thing passes another. */
    static final float[] POOLING = new Gaussian(0.9f).taps();

    /** The warp error, in levels², that even a true match has from rounding and interpolation. */
    static final float LEAST_WARP_ERROR = 2;

    /**
     * The weight of the dominant motion at a node, beside that of its matches. It decides on flat texture, and along
     * edges.
     */
    private static final float PRIOR = 0.1f;

    /** A match counts half when its warp error is its variance over this, or it is this many pixels from the others. */
    private static final float UNEXPLAINED_WEIGHT = 3;

    private static final float OUTLIER = 0.4f;

    static final float STRICTNESS = 1 / (OUTLIER * OUTLIER);

    private final HarmonicFill harmonicFill;
    private final Blur blur;
    private final FloatPlane[] pooled = FloatPlane.several(5);
    private final Mask unmatched = new Mask();

    FlowCompletion(Kernels kernels) {
        harmonicFill = kernels.harmonicFill();
        blur = kernels.blur();
    }

    /** Gives a shader its constants. */
    static Shader definedIn(Shader shader) {
        return shader.define("LEAST_WARP_ERROR", LEAST_WARP_ERROR)
                .define("PRIOR", PRIOR)
                .define("UNEXPLAINED_WEIGHT", UNEXPLAINED_WEIGHT);
    }

    /** Writes the residual flow, to which the caller adds the dominant motion. */
    void complete(Matches matches, AffineMotion dominant, FlowField flow) {
        pool(matches, dominant, flow, 0);
        pool(matches, dominant, flow, STRICTNESS);
        harmonicFill.fill(unmatched, flow.u(), flow.v());
    }

    /** The strictness is that with which a match is held against the flow that has been pooled so far. */
    private void pool(Matches matches, AffineMotion dominant, FlowField flow, float strictness) {
        weighMatches(matches, dominant, flow, strictness);
        for (FloatPlane plane : pooled) {
            blur.apply(plane, POOLING, plane);
        }
        solvePooled(flow);
    }

    /** A match constrains the flow only across its patch's edges, and only as well as it fits. */
    private void weighMatches(Matches matches, AffineMotion dominant, FlowField flow, float strictness) {
        int width = flow.u().width();
        unmatched.reset(width, flow.u().height());
        for (FloatPlane plane : pooled) {
            plane.reshape(width, unmatched.height()).fill(0);
        }
        for (int y = 0; y < unmatched.height(); y++) {
            for (int x = 0, node = y * width; x < width; x++, node++) {
                if (!matches.has(node)) {
                    unmatched.data()[node] = 1;
                    continue;
                }
                float du = matches.u().data()[node] - dominant.uAt(FlowField.centre(x), FlowField.centre(y));
                float dv = matches.v().data()[node] - dominant.vAt(FlowField.centre(x), FlowField.centre(y));
                float confidence = confidenceOf(matches, node);
                if (strictness > 0) {
                    float offU = du - flow.u().data()[node];
                    float offV = dv - flow.v().data()[node];
                    confidence /= 1 + strictness * (offU * offU + offV * offV);
                }
                float xx = confidence * matches.xx().data()[node];
                float xy = confidence * matches.xy().data()[node];
                float yy = confidence * matches.yy().data()[node];
                pooled[0].data()[node] = xx;
                pooled[1].data()[node] = xy;
                pooled[2].data()[node] = yy;
                pooled[3].data()[node] = xx * du + xy * dv;
                pooled[4].data()[node] = xy * du + yy * dv;
            }
        }
    }

    private static float confidenceOf(Matches matches, int node) {
        float warpError = matches.warpError().data()[node];
        float unexplained = warpError / (matches.variance().data()[node] + 1);
        return 1 / ((warpError + LEAST_WARP_ERROR) * (1 + UNEXPLAINED_WEIGHT * unexplained));
    }

    private void solvePooled(FlowField flow) {
        for (int node = 0; node < unmatched.size(); node++) {
            float xx = pooled[0].data()[node] + PRIOR;
            float xy = pooled[1].data()[node];
            float yy = pooled[2].data()[node] + PRIOR;
            float inverse = 1 / (xx * yy - xy * xy);
            flow.u().data()[node] =
                    (yy * pooled[3].data()[node] - xy * pooled[4].data()[node]) * inverse;
            flow.v().data()[node] =
                    (xx * pooled[4].data()[node] - xy * pooled[3].data()[node]) * inverse;
        }
    }
}
