package org.reweave.compute.vector;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import org.reweave.compute.plain.PatchSums;

/**
 * A patch's row in the first eight lanes of each vector. Vectors of just eight lanes would waste none, but once a
 * program uses two sizes, Java 17 allocates them. The loops are kept small, since the compiler gives up on inlining
 * large ones.
 */
final class VectorPatchSums extends PatchSums {
    static boolean suitsThisCpu() {
        return Lanes.COUNT >= SIDE && Lanes.COUNT <= PITCH;
    }

    @Override
    protected void measure(float[] pixels, int corner, int stride) {
        measureValues(pixels, corner, stride);
        measureSlopes(pixels, corner, stride, 1, slopesX, 3);
        measureSlopes(pixels, corner, stride, stride, slopesY, 4);
        measureProducts();
    }

    private void measureValues(float[] pixels, int corner, int stride) {
        FloatVector count = Lanes.all(0);
        FloatVector sum = count;
        FloatVector squares = count;
        for (int y = 0; y < SIDE; y++) {
            FloatVector raw = Lanes.load(pixels, corner + y * stride);
            raw.intoArray(values, y * PITCH);
            VectorMask<Float> visible = raw.eq(raw);
            FloatVector value = Lanes.all(0).blend(raw, visible);
            count = count.add(Lanes.all(0).blend(Lanes.all(1), visible));
            sum = sum.add(value);
            squares = squares.add(value.mul(value));
        }
        count.intoArray(columns, 0);
        sum.intoArray(columns, PITCH);
        squares.intoArray(columns, 2 * PITCH);
    }

    private void measureSlopes(float[] pixels, int corner, int stride, int step, float[] slopes, int index) {
        FloatVector sum = Lanes.all(0);
        for (int y = 0; y < SIDE; y++) {
            int at = corner + y * stride;
            FloatVector raw = Lanes.load(pixels, at + step)
                    .sub(Lanes.load(pixels, at - step))
                    .mul(Lanes.all(0.5f))
                    .add(Lanes.load(values, y * PITCH).mul(Lanes.all(0)));
            FloatVector slope = Lanes.all(0).blend(raw, raw.eq(raw));
            slope.intoArray(slopes, y * PITCH);
            sum = sum.add(slope);
        }
        sum.intoArray(columns, index * PITCH);
    }

    private void measureProducts() {
        FloatVector xx = Lanes.all(0);
        FloatVector xy = xx;
        FloatVector yy = xx;
        for (int at = 0; at < SIDE * PITCH; at += PITCH) {
            FloatVector slopeX = Lanes.load(slopesX, at);
            FloatVector slopeY = Lanes.load(slopesY, at);
            xx = xx.add(slopeX.mul(slopeX));
            xy = xy.add(slopeX.mul(slopeY));
            yy = yy.add(slopeY.mul(slopeY));
        }
        xx.intoArray(columns, 5 * PITCH);
        xy.intoArray(columns, 6 * PITCH);
        yy.intoArray(columns, 7 * PITCH);
    }

    @Override
    protected void subtract(float[] pixels, int corner, int stride, float across, float down, float bias) {
        FloatVector count = Lanes.all(0);
        FloatVector sum = count;
        FloatVector squares = count;
        FloatVector pullX = count;
        FloatVector pullY = count;
        FloatVector right = Lanes.all(across);
        FloatVector below = Lanes.all(down);
        FloatVector lighter = Lanes.all(bias);
        FloatVector upper = Lanes.mix(Lanes.load(pixels, corner), Lanes.load(pixels, corner + 1), right);
        for (int y = 0; y < SIDE; y++) {
            int at = corner + (y + 1) * stride;
            FloatVector lower = Lanes.mix(Lanes.load(pixels, at), Lanes.load(pixels, at + 1), right);
            FloatVector raw = Lanes.mix(upper, lower, below)
                    .sub(Lanes.load(values, y * PITCH))
                    .sub(lighter);
            VectorMask<Float> visible = raw.eq(raw);
            FloatVector difference = Lanes.all(0).blend(raw, visible);
            count = count.add(Lanes.all(0).blend(Lanes.all(1), visible));
            sum = sum.add(difference);
            squares = squares.add(difference.mul(difference));
            pullX = pullX.add(difference.mul(Lanes.load(slopesX, y * PITCH)));
            pullY = pullY.add(difference.mul(Lanes.load(slopesY, y * PITCH)));
            upper = lower;
        }
        count.intoArray(columns, 0);
        sum.intoArray(columns, PITCH);
        squares.intoArray(columns, 2 * PITCH);
        pullX.intoArray(columns, 3 * PITCH);
        pullY.intoArray(columns, 4 * PITCH);
    }
}
