package org.reweave.motion;

import org.reweave.compute.HarmonicFill;
import org.reweave.compute.Kernels;
import org.reweave.compute.Matches;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.Mask;

/**
 * The warp error to be expected of completed flow. A harmonic fill is a weighted mean of the flow around a hole. Where
 * that differs from side to side, each match may be good and their mean still fit nothing, by about their variance
 * under the same weights. For one thread.
 */
final class CompletionError {
    /** In pixels². Less variance is the matches' own noise, and beyond the most, texture is no more alike anyway. */
    private static final float LEAST_VARIANCE = 0.05f;

    private static final float MOST_VARIANCE = 1.4f;

    /** Errors of one sign add up along a trajectory, so a step counts for more than its own. */
    private static final float ACCUMULATION = 3;

    private final HarmonicFill harmonicFill;
    private final Mask unmatched = new Mask();
    private final FloatPlane squares = new FloatPlane();
    private final FloatPlane gradients = new FloatPlane();
    private final FloatPlane errors = new FloatPlane();

    CompletionError(Kernels kernels) {
        harmonicFill = kernels.harmonicFill();
    }

    /** For each node, in levels². */
    FloatPlane of(MeasuredFlow measured) {
        Matches matches = measured.matches();
        int width = matches.u().width();
        int height = matches.u().height();
        byte[] unknown = unmatched.reset(width, height).data();
        float[] own = errors.reshape(width, height).data();
        float[] energy = gradients.reshape(width, height).data();
        for (int y = 0, node = 0; y < height; y++) {
            for (int x = 0; x < width; x++, node++) {
                float du = measured.flow().u().data()[node]
                        - measured.dominant().uAt(FlowField.centre(x), FlowField.centre(y));
                float dv = measured.flow().v().data()[node]
                        - measured.dominant().vAt(FlowField.centre(x), FlowField.centre(y));
                own[node] = du * du + dv * dv;
                energy[node] = matches.xx().data()[node] + matches.yy().data()[node];
                unknown[node] = (byte) (matches.has(node) ? 0 : 1);
            }
        }
        harmonicFill.fill(unmatched, squares.copyFrom(errors), gradients);
        for (int node = 0; node < errors.size(); node++) {
            float variance = Levels.clamp(squares.data()[node] - own[node] - LEAST_VARIANCE, 0, MOST_VARIANCE);
            own[node] = ACCUMULATION * variance * gradients.data()[node];
        }
        return errors;
    }
}
