package org.reweave.compute.plain;

import java.util.Arrays;
import org.reweave.compute.Blur;
import org.reweave.compute.Workers;
import org.reweave.image.FloatPlane;

/** Convolves the columns, then the rows. Both passes are one weighted sum of shifted rows. */
public class PlainBlur implements Blur {
    private final Workers workers;
    private final FloatPlane padded = new FloatPlane();

    public PlainBlur(Workers workers) {
        this.workers = workers;
    }

    /**
     * Rows of an array that lie {@code step} apart, and the taps from {@code first} to before {@code end} that weigh
     * them.
     */
    protected record Terms(float[] values, int step, float[] taps, int first, int end) {}

    @Override
    public final void apply(FloatPlane plane, float[] taps, FloatPlane into) {
        int width = plane.width();
        int height = plane.height();
        int radius = taps.length / 2;
        int stride = width + 2 * radius;
        float[] columns = padded.reshape(stride, height).data();
        workers.forRows(width, height, (top, bottom) -> {
            for (int y = top; y < bottom; y++) {
                Terms rows = new Terms(
                        plane.data(), width, taps, Math.max(0, radius - y), Math.min(taps.length, height + radius - y));
                Arrays.fill(columns, y * stride, y * stride + radius, 0);
                Arrays.fill(columns, (y + 1) * stride - radius, (y + 1) * stride, 0);
                sum(rows, (y - radius) * width, columns, y * stride + radius, width);
            }
        });
        float[] result = into.reshape(width, height).data();
        Terms shifts = new Terms(columns, 1, taps, 0, taps.length);
        workers.forRows(width, height, (top, bottom) -> {
            for (int y = top; y < bottom; y++) {
                sum(shifts, y * stride, result, y * width, width);
            }
        });
    }

    /** Sets {@code length} values from {@code at} on to the sum of the terms, whose row 0 begins at {@code start}. */
    protected void sum(Terms terms, int start, float[] into, int at, int length) {
        for (int x = 0; x < length; x++) {
            float sum = 0;
            for (int t = terms.first; t < terms.end; t++) {
                sum += terms.values[start + t * terms.step + x] * terms.taps[t];
            }
            into[at + x] = sum;
        }
    }
}
