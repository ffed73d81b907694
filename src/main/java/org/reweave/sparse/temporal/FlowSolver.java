package org.reweave.sparse.temporal;

import java.util.stream.Stream;
import org.reweave.image.Rect;

/**
 * Improves a block flow by one Gauss-Newton step on robust brightness constancy, with a smoothness term that lets
 * motion boundaries stand. It is the variational flow of Brox and others, "High Accuracy Optical Flow Estimation Based
 * on a Theory for Warping" (2004), with scattered points for pixels. For one thread.
 */
final class FlowSolver {
    /**
     * A point's error is taken to have this variance in levels², and these shares of its residual's and rise's squares.
     */
    private static final float NOISE = 40;

    private static final float RESIDUAL_SHARE = 0.04f;
    private static final float RISE_SHARE = 0.025f;

    /** In blocks. Neighbours whose flows differ by more than this hold on to each other less. */
    private static final float BOUNDARY = 0.06f;

    private static final int POOLING_PASSES = 1;
    private static final int SWEEPS = 3;
    private static final float OVER_RELAXATION = 1.5f;

    /** The normal equations of each block: the gradient's products with itself, and with the residual. */
    private final Grid xx;

    private final Grid xy;
    private final Grid yy;
    private final Grid xr;
    private final Grid yr;

    /** How firmly each block is tied to its right and its lower neighbour. */
    private final float[] right;

    private final float[] below;

    private final BinomialBlur blur = new BinomialBlur();
    private final Weights weights;
    private final Rect frame;
    private final SampleBatch batch = new SampleBatch();

    /**
     * For each pixel² of difference.
     *
     * @param smoothness from a neighbour's flow
     * @param inertia from the flow that the step starts with
     */
    record Weights(float smoothness, float inertia) {}

    FlowSolver(Rect frame, int shift, Weights weights) {
        this.weights = weights;
        this.frame = frame;
        xx = new Grid(frame, shift);
        xy = new Grid(frame, shift);
        yy = new Grid(frame, shift);
        xr = new Grid(frame, shift);
        yr = new Grid(frame, shift);
        right = new float[xx.values.length];
        below = new float[xx.values.length];
    }

    /** So that the samples, moved by the flow, match a picture. */
    void step(SampleSet samples, Grid picture, BlockFlow flow) {
        Stream.of(xx, xy, yy, xr, yr).forEach(grid -> grid.plane().fill(0));
        batch.forEach(samples, flow, frame, () -> addEquations(picture, flow));
        solve(flow);
    }

    private void addEquations(Grid picture, BlockFlow flow) {
        batch.findResiduals(picture);
        float slope = picture.slopeOfRise();
        for (int i = 0; i < batch.count; i++) {
            int cell = picture.innerCellAt(batch.xs[i], batch.ys[i]);
            if (cell < 0) {
                continue;
            }
            int block = batch.cells[i];
            float across = picture.riseAcross(cell);
            float down = picture.riseDown(cell);
            float residual = batch.values[i];
            float weight =
                    1 / (NOISE + RESIDUAL_SHARE * residual * residual + RISE_SHARE * (across * across + down * down));
            across *= slope;
            down *= slope;
            // The equations are for the whole flow, so that those of neighbours can be pooled.
            float whole = residual + across * flow.u.values[block] + down * flow.v.values[block];
            xx.values[block] += weight * across * across;
            xy.values[block] += weight * across * down;
            yy.values[block] += weight * down * down;
            xr.values[block] += weight * across * whole;
            yr.values[block] += weight * down * whole;
        }
    }

    private void solve(BlockFlow flow) {
        blur.apply(POOLING_PASSES, xx, xy, yy, xr, yr);
        tieNeighbours(flow);
        invertEquations(flow);
        for (int sweep = 0; sweep < 2 * SWEEPS; sweep++) {
            for (int row = 0; row < xx.height; row++) {
                relax(flow.u.values, flow.v.values, row, (row + sweep) & 1);
            }
        }
    }

    private void tieNeighbours(BlockFlow flow) {
        float boundary = Math.scalb(BOUNDARY, xx.shift);
        float scale = 1 / (boundary * boundary);
        for (int row = 0, i = 0; row < xx.height; row++) {
            for (int column = 0; column < xx.width; column++, i++) {
                right[i] = column + 1 < xx.width ? tie(flow, i, i + 1, scale) : 0;
                below[i] = row + 1 < xx.height ? tie(flow, i, i + xx.width, scale) : 0;
            }
        }
    }

    private float tie(BlockFlow flow, int one, int other, float scale) {
        float du = flow.u.values[one] - flow.u.values[other];
        float dv = flow.v.values[one] - flow.v.values[other];
        return weights.smoothness / (float) Math.sqrt(1 + scale * (du * du + dv * dv));
    }

    /** Adds the ties and the inertia to each block's matrix, and replaces it by its inverse. */
    private void invertEquations(BlockFlow flow) {
        for (int i = 0; i < right.length; i++) {
            float ties = weights.inertia
                    + right[i]
                    + below[i]
                    + (i > 0 ? right[i - 1] : 0)
                    + (i >= xx.width ? below[i - xx.width] : 0);
            float first = xx.values[i] + ties;
            float second = yy.values[i] + ties;
            float inverse = 1 / (first * second - xy.values[i] * xy.values[i]);
            xx.values[i] = second * inverse;
            xy.values[i] *= -inverse;
            yy.values[i] = first * inverse;
            xr.values[i] += weights.inertia * flow.u.values[i];
            yr.values[i] += weights.inertia * flow.v.values[i];
        }
    }

    /** Every second block of a row, by successive over-relaxation. Beyond a row's ends, the ties are 0. */
    private void relax(float[] u, float[] v, int row, int first) {
        int up = row > 0 ? xx.width : 0;
        int down = row + 1 < xx.height ? xx.width : 0;
        float hasAbove = row > 0 ? 1 : 0;
        int start = row * xx.width;
        int last = start + xx.width - 1;
        for (int i = start + first; i <= last; i += 2) {
            int before = i > start ? i - 1 : last;
            int after = i < last ? i + 1 : last;
            float left = right[before];
            float above = hasAbove * below[i - up];
            float pullU = xr.values[i]
                    + (left * u[before] + right[i] * u[after])
                    + (above * u[i - up] + below[i] * u[i + down]);
            float pullV = yr.values[i]
                    + (left * v[before] + right[i] * v[after])
                    + (above * v[i - up] + below[i] * v[i + down]);
            float changeU = xx.values[i] * pullU + xy.values[i] * pullV - u[i];
            float changeV = xy.values[i] * pullU + yy.values[i] * pullV - v[i];
            u[i] += OVER_RELAXATION * changeU;
            v[i] += OVER_RELAXATION * changeV;
        }
    }
}
