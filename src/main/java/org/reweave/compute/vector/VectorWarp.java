package org.reweave.compute.vector;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import org.reweave.compute.Points;
import org.reweave.compute.plain.PlainWarp;
import org.reweave.image.EightBytes;
import org.reweave.image.Levels;
import org.reweave.image.Plane;

/**
 * A point in each lane. One load fetches a row's six bytes, and the lanes unpack them. Deep planes go the plain way.
 */
final class VectorWarp extends PlainWarp {
    private static final int BATCH = 128;

    /** For each row of taps, its bytes for the even points and then for the odd ones. */
    private final long[] rows = new long[TAPS * BATCH];

    // For all points across, and then down: the first tap's place, and how far the point lies past its pixel.
    private final int[] corners = new int[2 * BATCH];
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

        for (int first = 0; first < points.count(); first += BATCH) {
            int count = Math.min(BATCH, points.count() - first);
            locate(points.xs(), first, 0, count);
            locate(points.ys(), first, BATCH, count);
            if (filter == Filter.LINEAR) {
                sampleLinearly(source, points, first, count);
            } else {
                sampleSharply(source, filter, count);
            }
            System.arraycopy(sums, 0, points.values(), first, count);
        }
    }

    /** Four samples a point are too few to be worth packing into lanes. */
    private void sampleLinearly(Plane source, Points points, int first, int count) {
        byte[] bytes = source.bytes();
        int origin = source.indexOf(TAPS_BEFORE, TAPS_BEFORE);
        int stride = source.indexOf(0, 1) - source.indexOf(0, 0);
        int lastX = source.width() - TAPS_BEFORE - 2;
        int lastY = source.height() - TAPS_BEFORE - 2;
        for (int i = 0; i < count; i++) {
            int x = corners[i];
            int y = corners[BATCH + i];
            if ((x | y | (lastX - x) | (lastY - y)) < 0) {
                sums[i] = source.between(points.xs()[first + i], points.ys()[first + i]);
            } else {
                int at = origin + y * stride + x;
                float upper = Levels.mix(Levels.of(bytes[at]), Levels.of(bytes[at + 1]), fractions[i]);
                float lower =
                        Levels.mix(Levels.of(bytes[at + stride]), Levels.of(bytes[at + stride + 1]), fractions[i]);
                sums[i] = Levels.mix(upper, lower, fractions[BATCH + i]);
            }
        }
    }

    private void sampleSharply(Plane source, Filter filter, int count) {
        gather(source, count);
        for (int tap = 0; tap < TAPS; tap++) {
            weigh(filter.cubics(), tap, 0, count);
            weigh(filter.cubics(), tap, BATCH, count);
        }
        Arrays.fill(sums, 0, count, 0);
        for (int half = 0; half < 2 * TAPS; half++) {
            addThreeTaps(half, count);
        }
    }

    private void locate(float[] places, int first, int axis, int count) {
        FloatVector rounder = Lanes.all(Float.intBitsToFloat(Lanes.ROUNDER));
        for (int i = 0; i < count; i += Lanes.COUNT) {
            FloatVector place = Lanes.load(places, first + i);
            FloatVector floor = place.sub(Lanes.all(0.5f)).add(rounder);
            floor.reinterpretAsInts().sub(Lanes.ROUNDER + TAPS_BEFORE).intoArray(corners, axis + i);
            place.sub(floor.sub(rounder)).intoArray(fractions, axis + i);
        }
    }

    private void gather(Plane source, int count) {
        byte[] bytes = source.bytes();
        int origin = source.indexOf(0, 0);
        int stride = source.indexOf(0, 1) - origin;
        int lastX = source.width() - Long.BYTES;
        int lastY = source.height() - TAPS;
        for (int i = 0; i < count; i++) {
            int x = corners[i];
            int y = corners[BATCH + i];
            int place = (i >> 1) + (i & 1) * (BATCH / 2);
            if ((x | y | (lastX - x) | (lastY - y)) < 0) {
                gatherAtEdge(source, x, y, place);
                continue;
            }
            int at = origin + y * stride + x;
            for (int row = 0; row < TAPS; row++) {
                rows[row * BATCH + place] = EightBytes.get(bytes, at + row * stride);
            }
        }
    }

    private void gatherAtEdge(Plane source, int x, int y, int place) {
        for (int row = 0; row < TAPS; row++) {
            long taps = 0;
            for (int tap = 0; tap < TAPS; tap++) {
                taps |= (long) source.get(clamp(x + tap, source.width()), clamp(y + row, source.height()))
                        << (Byte.SIZE * tap);
            }
            rows[row * BATCH + place] = taps;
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
        int row = half / 2 * BATCH;
        long skipped = 3L * Byte.SIZE * (half & 1);
        for (int i = 0; i < count; i += Lanes.COUNT) {
            LongVector even = LongVector.fromArray(Lanes.LONGS, rows, row + (i >> 1));
            LongVector odd = LongVector.fromArray(Lanes.LONGS, rows, row + BATCH / 2 + (i >> 1));
            IntVector bytes = even.lanewise(VectorOperators.LSHR, skipped)
                    .and(0xFFFFFFFFL)
                    .or(odd.lanewise(VectorOperators.LSHR, skipped).lanewise(VectorOperators.LSHL, Integer.SIZE))
                    .reinterpretAsInts();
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
