package org.reweave.exemplar.curve;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.reweave.compute.Norm;
import org.reweave.compute.Workers;

/**
 * Points of a few bytes each, in the order of a z-curve (Dahmen and others, sections II-C and II-D). An interval is
 * split where the highest bit of its points' coordinates changes. The splits do not depend on a query, so they are made
 * once, which is also the sort.
 */
public final class ZCurve {
    /** The paper's μ: an interval of no more points is scanned whole. With tight boxes, less than its 256 pays. */
    private static final int SCANNED_INTERVAL = 96;

    private final byte[] points;
    private final int dimensions;
    private final int[] ids;
    private final Interval whole;

    /**
     * A stretch of the curve, with the smallest box around its points.
     *
     * @param box each dimension's lowest and highest coordinate, side by side
     * @param lower with {@code upper}, the two parts of an interval that is split
     */
    record Interval(
            int first,
            int end,
            byte[] box,
            @Nullable Interval lower,
            @Nullable Interval upper) {
        int low(int dimension) {
            return box[2 * dimension] & 0xFF;
        }

        int high(int dimension) {
            return box[2 * dimension + 1] & 0xFF;
        }
    }

    /** Takes over the points, and reorders them. A point's id is its index before that. */
    public ZCurve(byte[] points, int dimensions) {
        this.points = points;
        this.dimensions = dimensions;
        ids = IntStream.range(0, points.length / dimensions).toArray();
        whole = sort(0, ids.length, 0);
    }

    /** The ids of the {@code count} points nearest to a query, the lower id winning a tie, in rising order of id. */
    public int[] nearest(int[] query, int count, Norm norm, Workers workers) {
        return new NeighbourSearch(this, query, count, norm).run(whole, workers);
    }

    byte[] points() {
        return points;
    }

    int idAt(int position) {
        return ids[position];
    }

    /** Sorts points whose z-addresses agree in their first {@code sharedBits}. */
    private Interval sort(int first, int end, int sharedBits) {
        for (int bit = sharedBits; end - first > SCANNED_INTERVAL && bit < Byte.SIZE * dimensions; bit++) {
            int middle = partition(first, end, bit % dimensions, 0x80 >> (bit / dimensions));
            if (middle > first && middle < end) {
                return join(sort(first, middle, bit + 1), sort(middle, end, bit + 1));
            }
        }
        byte[] box = new byte[2 * dimensions];
        for (int d = 0; d < dimensions; d++) {
            int low = 255;
            int high = 0;
            for (int at = first * dimensions + d; at < end * dimensions; at += dimensions) {
                low = Math.min(low, points[at] & 0xFF);
                high = Math.max(high, points[at] & 0xFF);
            }
            box[2 * d] = (byte) low;
            box[2 * d + 1] = (byte) high;
        }
        return new Interval(first, end, box, null, null);
    }

    private Interval join(Interval lower, Interval upper) {
        byte[] box = new byte[2 * dimensions];
        for (int d = 0; d < dimensions; d++) {
            box[2 * d] = (byte) Math.min(lower.low(d), upper.low(d));
            box[2 * d + 1] = (byte) Math.max(lower.high(d), upper.high(d));
        }
        return new Interval(lower.first, upper.end, box, lower, upper);
    }

    /** Moves the points that lack a bit before those that have it, and returns where those start. */
    private int partition(int first, int end, int dimension, int bit) {
        int left = first;
        int right = end - 1;
        while (left <= right) {
            if ((points[left * dimensions + dimension] & bit) == 0) {
                left++;
            } else if ((points[right * dimensions + dimension] & bit) != 0) {
                right--;
            } else {
                swap(left++, right--);
            }
        }
        return left;
    }

    private void swap(int one, int other) {
        int id = ids[one];
        ids[one] = ids[other];
        ids[other] = id;
        for (int d = 0; d < dimensions; d++) {
            byte coordinate = points[one * dimensions + d];
            points[one * dimensions + d] = points[other * dimensions + d];
            points[other * dimensions + d] = coordinate;
        }
    }
}
