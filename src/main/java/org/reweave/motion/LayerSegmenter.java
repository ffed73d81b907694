package org.reweave.motion;

import java.util.Optional;
import org.reweave.compute.Blur;
import org.reweave.compute.Gaussian;
import org.reweave.compute.HarmonicFill;
import org.reweave.compute.Kernels;
import org.reweave.compute.Matches;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;

/**
 * Motion segmentation: gives each node of a window to one of two motions, and completes each layer's flow from its own
 * matches alone, over the whole window. For one thread.
 */
final class LayerSegmenter {
    /** In nodes. Flat patches fit both motions, and take their layer from the edges within this. */
    private static final float[] POOLING = new Gaussian(1.5f).taps();

    /** A match counts half when its warp error is its variance over this. */
    private static final float STRICTNESS = 2;

    /** Beside a clear match's 1: the weight of the last picture's layers, and of the back where nothing tells. */
    private static final float LAST_WEIGHT = 0.2f;

    private static final float BACK_WEIGHT = 0.015f;

    /** The weight of a node that fails as the back, half of which it has at this warp error, in levels². */
    private static final float EMERGING_WEIGHT = 3;

    private static final float EMERGING_ERROR = 200;

    /** A match that speaks this much against its neighbourhood's layer serves neither. */
    private static final float DISSENT = 0.1f;

    private final FlowCompletion completion;
    private final Blur blur;
    private final HarmonicFill harmonicFill;
    private final FloatPlane evidence = new FloatPlane();
    private final FloatPlane weights = new FloatPlane();
    private final FloatPlane frontness = new FloatPlane();
    private final Mask unmatched = new Mask();
    private final Matches own = new Matches();
    private final FlowField flow = new FlowField();

    LayerSegmenter(Kernels kernels) {
        completion = new FlowCompletion(kernels);
        blur = kernels.blur();
        harmonicFill = kernels.harmonicFill();
    }

    /** Returns each node's {@link Frontness}, which is filled harmonically across holes. */
    FloatPlane segment(MatchResiduals all, LayerMotions.Pair motions, Optional<Frontness> last) {
        Matches matches = all.matches();
        unmatched.reset(matches.u().width(), matches.u().height());
        evidence.reshape(unmatched.width(), unmatched.height()).fill(0);
        weights.reshape(unmatched.width(), unmatched.height()).fill(0);
        for (int node = 0; node < all.count(); node++) {
            if (matches.has(node)) {
                weigh(all, node, motions, last);
            } else {
                unmatched.data()[node] = 1;
            }
        }
        blur.apply(evidence, POOLING, frontness);
        blur.apply(weights, POOLING, weights);
        for (int node = 0; node < all.count(); node++) {
            frontness.data()[node] /= weights.data()[node] + 1e-6f;
        }
        harmonicFill.fill(unmatched, frontness);
        return frontness;
    }

    private void weigh(MatchResiduals all, int node, LayerMotions.Pair motions, Optional<Frontness> last) {
        float variance = all.matches().variance().data()[node];
        float quality =
                variance / (variance + STRICTNESS * all.matches().warpError().data()[node] + 1e-3f);
        float seen = quality * all.preference(node, motions.back(), motions.front());
        evidence.data()[node] = seen - BACK_WEIGHT;
        weights.data()[node] = Math.abs(seen) + BACK_WEIGHT;
        if (last.isPresent()) {
            float x = all.x(node);
            float y = all.y(node);
            float asFront = last.get()
                    .at(x + motions.front().uAt(x, y), y + motions.front().vAt(x, y));
            float asBack = last.get()
                    .at(x + motions.back().uAt(x, y), y + motions.back().vAt(x, y));
            evidence.data()[node] += LAST_WEIGHT * (Math.max(0, asFront) + Math.min(0, asBack));
            weights.data()[node] += LAST_WEIGHT;
            // The back showed there, and is not found again. So the front has come out of a hole, and has no match.
            float error = all.matches().warpError().data()[node];
            float emerging = EMERGING_WEIGHT * Math.max(0, -asBack) * (1 - quality) * error / (error + EMERGING_ERROR);
            evidence.data()[node] += emerging;
            weights.data()[node] += emerging;
        }
    }

    /** One layer of the last segmentation, valid until the next call. */
    MeasuredFlow flowOf(Layer layer, MatchResiduals all, AffineMotion motion) {
        int sign = layer == Layer.FRONT ? 1 : -1;
        all.select(node -> sign * frontness.data()[node] > 0 && sign * evidence.data()[node] > -DISSENT, own);
        flow.reshape(frontness.width(), frontness.height());
        completion.complete(own, motion, flow);
        flow.add(motion, 1);
        return new MeasuredFlow(flow, own, motion);
    }
}
