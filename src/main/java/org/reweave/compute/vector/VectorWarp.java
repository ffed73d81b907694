package org.reweave.compute.vector;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import org.reweave.Filter;
import org.reweave.compute.Points;
import org.reweave.compute.plain.PlainWarp;
import org.reweave.image.Plane;

/**
 * A point in each lane. One load fetches a row's six bytes, and the lanes unpack them. Deep planes go the plain way.
 */
final class VectorWarp extends PlainWarp {
    private static final VarHandle EIGHT_BYTES =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int BATCH = 128;

    /** For each row of taps, its first three bytes for all points and then its last three. */
    private final int[] packed = new int[2 * TAPS * BATCH];

    private final float[] fractions = new float[2 * BATCH];

    /** For each tap, the weights across for all points and then those down. */
    private final float[] weights = new float[2 * TAPS * BATCH];

    private final float[] sums = new float[BATCH];

    @Override
    public void sample(Plane source, Filter filter, Points points) {
        if (source.depth() > 8) {
            super.sample(source, filter, points);
            return;
        }
        if (filter == Filter.LINEAR) {
            sampleLinearly(source, points);
            return;
        }
        for (int first = 0; first < points.count(); first += BATCH) {
            int count = Math.min(BATCH, points.count() - first);
            gather(source, points, first, count);
            for (int tap = 0; tap < TAPS; tap++) {
                weigh(filter.cubics(), tap, 0, count);
                weigh(filter.cubics(), tap, BATCH, count);
            }
            Arrays.fill(sums, 0);
            for (int half = 0; half < 2 * TAPS; half++) {
                addThreeTaps(half, count);
            }
            System.arraycopy(sums, 0, points.values(), first, count);
        }
    }

    /** Four samples a point are too few to be worth packing into lanes. */
    private static void sampleLinearly(Plane source, Points points) {
        for (int i = 0; i < points.count(); i++) {
            points.values()[i] = source.between(points.xs()[i], points.ys()[i]);
        }
    }

    private void gather(Plane source, Points points, int first, int count) {
        byte[] bytes = source.bytes();
        int stride = source.indexOf(0, 1) - source.indexOf(0, 0);
        for (int i = 0; i < count; i++) {
            int left = Points.floor(points.xs()[first + i]);
            int top = Points.floor(points.ys()[first + i]);
            fractions[i] = points.xs()[first + i] - left;
            fractions[BATCH + i] = points.ys()[first + i] - top;
            int x = left - TAPS_BEFORE;
            int y = top - TAPS_BEFORE;
            if ((x | y | (source.width() - Long.BYTES - x) | (source.height() - TAPS - y)) < 0) {
                gatherAtEdge(source, x, y, i);
                continue;
            }
            for (int row = 0, at = source.indexOf(x, y); row < TAPS; row++, at += stride) {
                long taps = (long) EIGHT_BYTES.get(bytes, at);
                packed[2 * row * BATCH + i] = (int) taps;
                packed[(2 * row + 1) * BATCH + i] = (int) (taps >>> 24);
            }
        }
    }

    private void gatherAtEdge(Plane source, int x, int y, int point) {
        for (int half = 0; half < 2 * TAPS; half++) {
            int taps = 0;
            for (int tap = 0; tap < 3; tap++) {
                taps |= source.get(
                                clamp(x + 3 * (half & 1) + tap, source.width()), clamp(y + half / 2, source.height()))
                        << (8 * tap);
            }
            packed[half * BATCH + point] = taps;
        }
    }

    private void weigh(float[] cubics, int tap, int axis, int count) {
        for (int i = axis; i < axis + count; i += Lanes.COUNT) {
            FloatVector t = Lanes.load(fractions, i);
            t.mul(Lanes.all(cubics[4 * tap]))
                    .add(Lanes.all(cubics[4 * tap + 1]))
                    .mul(t)
                    .add(Lanes.all(cubics[4 * tap + 2]))
                    .mul(t)
                    .add(Lanes.all(cubics[4 * tap + 3]))
                    .intoArray(weights, 2 * tap * BATCH + i);
        }
    }

    private void addThreeTaps(int half, int count) {
        int across = 2 * 3 * (half & 1) * BATCH;
        int down = (half | 1) * BATCH;
        for (int i = 0; i < count; i += Lanes.COUNT) {
            IntVector bytes = IntVector.fromArray(Lanes.INTS, packed, half * BATCH + i);
            FloatVector line = Lanes.lowByte(bytes)
                    .mul(Lanes.load(weights, across + i))
                    .add(Lanes.lowByte(bytes.lanewise(VectorOperators.LSHR, 8))
                            .mul(Lanes.load(weights, across + 2 * BATCH + i)))
                    .add(Lanes.lowByte(bytes.lanewise(VectorOperators.LSHR, 16))
                            .mul(Lanes.load(weights, across + 4 * BATCH + i)));
            Lanes.load(sums, i).add(line.mul(Lanes.load(weights, down + i))).intoArray(sums, i);
        }
    }
}
