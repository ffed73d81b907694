package org.reweave.compute.vector;

import static org.reweave.compute.vector.Rows.all;
import static org.reweave.compute.vector.Rows.between;
import static org.reweave.compute.vector.Rows.orZero;
import static org.reweave.compute.vector.Rows.row;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import org.reweave.compute.plain.PatchSums;

/** A patch's row in each vector. The loops are kept small, since the compiler gives up on inlining large ones. */
final class VectorPatchSums extends PatchSums {

    @Override
    protected void measure(float[] pixels, int corner, int stride) {
        measureValues(pixels, corner, stride);
        measureSlopes(pixels, corner, stride, 1, slopesX, 3);
        measureSlopes(pixels, corner, stride, stride, slopesY, 4);
        measureProducts();
    }

    private void measureValues(float[] pixels, int corner, int stride) {
        FloatVector count = all(0);
        FloatVector sum = count;
        FloatVector squares = count;
        for (int y = 0; y < SIDE; y++) {
            FloatVector raw = row(pixels, corner + y * stride);
            raw.intoArray(values, y * SIDE);
            VectorMask<Float> visible = raw.eq(raw);
            FloatVector value = all(0).blend(raw, visible);
            count = count.add(all(0).blend(all(1), visible));
            sum = sum.add(value);
            squares = squares.add(value.mul(value));
        }
        count.intoArray(columns, 0);
        sum.intoArray(columns, SIDE);
        squares.intoArray(columns, 2 * SIDE);
    }

    private void measureSlopes(float[] pixels, int corner, int stride, int step, float[] slopes, int index) {
        FloatVector sum = all(0);
        for (int y = 0; y < SIDE; y++) {
            int at = corner + y * stride;
            FloatVector slope = orZero(row(pixels, at + step)
                    .sub(row(pixels, at - step))
                    .mul(all(0.5f))
                    .add(row(values, y * SIDE).mul(all(0))));
            slope.intoArray(slopes, y * SIDE);
            sum = sum.add(slope);
        }
        sum.intoArray(columns, index * SIDE);
    }

    private void measureProducts() {
        FloatVector xx = all(0);
        FloatVector xy = xx;
        FloatVector yy = xx;
        for (int at = 0; at < SIDE * SIDE; at += SIDE) {
            FloatVector slopeX = row(slopesX, at);
            FloatVector slopeY = row(slopesY, at);
            xx = xx.add(slopeX.mul(slopeX));
            xy = xy.add(slopeX.mul(slopeY));
            yy = yy.add(slopeY.mul(slopeY));
        }
        xx.intoArray(columns, 5 * SIDE);
        xy.intoArray(columns, 6 * SIDE);
        yy.intoArray(columns, 7 * SIDE);
    }

    @Override
    protected void subtract(float[] pixels, int corner, int stride, float across, float down, float bias) {
        FloatVector count = all(0);
        FloatVector sum = count;
        FloatVector squares = count;
        FloatVector pullX = count;
        FloatVector pullY = count;
        FloatVector upper = between(pixels, corner, across);
        for (int y = 0; y < SIDE; y++) {
            FloatVector lower = between(pixels, corner + (y + 1) * stride, across);
            FloatVector raw = upper.add(lower.sub(upper).mul(all(down)))
                    .sub(row(values, y * SIDE))
                    .sub(all(bias));
            VectorMask<Float> visible = raw.eq(raw);
            FloatVector difference = all(0).blend(raw, visible);
            count = count.add(all(0).blend(all(1), visible));
            sum = sum.add(difference);
            squares = squares.add(difference.mul(difference));
            pullX = pullX.add(difference.mul(row(slopesX, y * SIDE)));
            pullY = pullY.add(difference.mul(row(slopesY, y * SIDE)));
            upper = lower;
        }
        count.intoArray(columns, 0);
        sum.intoArray(columns, SIDE);
        squares.intoArray(columns, 2 * SIDE);
        pullX.intoArray(columns, 3 * SIDE);
        pullY.intoArray(columns, 4 * SIDE);
    }
}
