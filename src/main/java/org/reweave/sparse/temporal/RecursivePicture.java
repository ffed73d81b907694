package org.reweave.sparse.temporal;

import org.reweave.image.Levels;
import org.reweave.image.Rect;

/**
 * The guide as the frames so far predict it: moved along each frame's flow, and then corrected at that frame's samples.
 * It is sharper than one frame's picture and has not seen the next frame's samples, so motion is found against it.
 */
final class RecursivePicture {
    /** The picture's weight against a sample's, for each sample that a frame brings to a cell. */
    private static final float PRIOR = 0.7f;

    /** The prediction error at which a block starts half way again from its frame's own picture. */
    private static final float RESTART = 6;

    private static final int BLOCK = 4;
    private static final int TAPS = 4;
    private static final int SPAN = BLOCK + TAPS - 1;

    private final Rect frame;
    private final float prior;
    private Grid picture;
    private Grid next;
    private final SampleBatch batch = new SampleBatch();
    private final float[] patch = new float[SPAN * SPAN];
    private final float[] narrowed = new float[SPAN * BLOCK];

    RecursivePicture(Rect frame, Scales scales) {
        this.frame = frame;
        picture = new Grid(frame, scales.motionShift());
        next = new Grid(frame, scales.motionShift());
        float spacing = scales.inCells(1, scales.motionShift());
        prior = PRIOR / (spacing * spacing);
    }

    Grid grid() {
        return picture;
    }

    /** After a cut, from a frame's own blurred picture. */
    void restart(Grid own, SampleSet samples) {
        picture.resample(own);
        correct(samples);
    }

    void advance(TrackedFrame tracked, Grid own) {
        for (int row = 0; row < tracked.predictionError.height; row++) {
            advanceRow(tracked, own, row);
        }
        Grid moved = next;
        next = picture;
        picture = moved;
        correct(tracked.samples);
    }

    private void advanceRow(TrackedFrame tracked, Grid own, int row) {
        BlockFlow flow = tracked.backward.flow();
        Rect blocks = frame.aligned(flow.u.shift);
        for (int column = 0, block = row * flow.u.width; column < flow.u.width; column++, block++) {
            int dx = Places.ofDistance(flow.u.values[block]);
            int dy = Places.ofDistance(flow.v.values[block]);
            moveBlock(column * BLOCK, row * BLOCK, dx >> picture.shift, dy >> picture.shift);
            boolean seen = Places.isInside(
                    Places.ofCell(column, flow.u.shift) + dx, Places.ofCell(row, flow.u.shift) + dy, blocks);
            float error = tracked.predictionError.values[block] / RESTART;
            float share = seen ? error * error / (1 + error * error) : 1;
            if (share > 1f / 16) {
                mixIn(own, column * BLOCK, row * BLOCK, share);
            }
        }
    }

    /** The distance is in 256ths of a cell. */
    private void moveBlock(int left, int top, int dx, int dy) {
        int column = left + (dx >> Places.FRACTION_BITS) - 1;
        int row = top + (dy >> Places.FRACTION_BITS) - 1;
        if ((column | row | (picture.width - SPAN - column) | (picture.height - SPAN - row)) >= 0) {
            interpolate(picture.values, row * picture.width + column, picture.width, SPAN, dx, narrowed);
        } else {
            for (int i = 0; i < patch.length; i++) {
                patch[i] = picture.values[picture.indexOf(column + i % SPAN, row + i / SPAN)];
            }
            interpolate(patch, 0, SPAN, SPAN, dx, narrowed);
        }
        interpolate(narrowed, 0, SPAN, BLOCK, dy, patch);
        int columns = Math.min(BLOCK, next.width - left);
        for (int y = 0; y < Math.min(BLOCK, next.height - top); y++) {
            for (int x = 0; x < columns; x++) {
                next.values[(top + y) * next.width + left + x] = patch[y * BLOCK + x];
            }
        }
    }

    /**
     * Catmull and Rom's cubic makes four values of each row's seven. The result is transposed, so twice does both axes.
     */
    private static void interpolate(float[] from, int start, int stride, int rows, int fraction, float[] into) {
        float t = Places.fractionOf(fraction);
        float first = -0.5f * t * (1 - t) * (1 - t);
        float second = (1.5f * t - 2.5f) * t * t + 1;
        float fourth = -0.5f * t * t * (1 - t);
        float third = 1 - first - second - fourth;
        for (int row = 0, at = start; row < rows; row++, at += stride) {
            float a = from[at];
            float b = from[at + 1];
            float c = from[at + 2];
            float d = from[at + 3];
            float e = from[at + 4];
            float f = from[at + 5];
            float g = from[at + 6];
            into[row] = first * a + second * b + (third * c + fourth * d);
            into[rows + row] = first * b + second * c + (third * d + fourth * e);
            into[2 * rows + row] = first * c + second * d + (third * e + fourth * f);
            into[3 * rows + row] = first * d + second * e + (third * f + fourth * g);
        }
    }

    private void mixIn(Grid own, int left, int top, float share) {
        int coarser = own.shift - next.shift;
        for (int row = top; row < Math.min(top + BLOCK, next.height); row++) {
            for (int column = left; column < Math.min(left + BLOCK, next.width); column++) {
                int i = row * next.width + column;
                next.values[i] = Levels.mix(
                        next.values[i], own.values[(row >> coarser) * own.width + (column >> coarser)], share);
            }
        }
    }

    private void correct(SampleSet samples) {
        batch.forEach(samples.every(1), FixedAffine.STILL, frame, this::correct);
    }

    /** Draws the four cells around each sample towards it, the nearer the more. */
    private void correct() {
        batch.findResiduals(picture);
        for (int i = 0; i < batch.count; i++) {
            float residual = batch.values[i];
            int column = (batch.xs[i] >> picture.shift) - Places.HALF;
            int row = (batch.ys[i] >> picture.shift) - Places.HALF;
            float right = Places.fractionOf(column);
            float below = Places.fractionOf(row);
            column >>= Places.FRACTION_BITS;
            row >>= Places.FRACTION_BITS;
            pull(column, row, (1 - right) * (1 - below), residual);
            pull(column + 1, row, right * (1 - below), residual);
            pull(column, row + 1, (1 - right) * below, residual);
            pull(column + 1, row + 1, right * below, residual);
        }
    }

    private void pull(int column, int row, float nearness, float residual) {
        if ((column | row | (picture.width - 1 - column) | (picture.height - 1 - row)) >= 0) {
            picture.values[row * picture.width + column] += residual * nearness / (nearness + prior);
        }
    }
}
