package org.reweave.compute;

import java.util.Arrays;

/** The lowest-scoring few of many ids, the lower id winning a tie: a heap with the worst on top. */
public final class Shortlist {
    private final long[] heap;
    private int size;

    public Shortlist(int capacity) {
        heap = new long[capacity];
    }

    /** A number that orders as (score, id) does. The shaders use the same. */
    public static long rank(float score, int id) {
        return (long) flipIfNegative(Float.floatToRawIntBits(score + 0f)) << 32 | id;
    }

    private static int flipIfNegative(int bits) {
        return bits ^ ((bits >> 31) & Integer.MAX_VALUE);
    }

    /** No score above this can enter. */
    public float bar() {
        return size < heap.length
                ? Float.POSITIVE_INFINITY
                : Float.intBitsToFloat(flipIfNegative((int) (heap[0] >> 32)));
    }

    public void offer(float score, int id) {
        long rank = rank(score, id);
        if (size < heap.length) {
            int place = size++;
            for (; place > 0 && heap[(place - 1) / 2] < rank; place = (place - 1) / 2) {
                heap[place] = heap[(place - 1) / 2];
            }
            heap[place] = rank;
        } else if (rank < heap[0]) {
            replaceWorst(rank);
        }
    }

    private void replaceWorst(long rank) {
        int place = 0;
        for (int child = 1; child < size; child = 2 * place + 1) {
            int worse = child + 1 < size && heap[child + 1] > heap[child] ? child + 1 : child;
            if (heap[worse] <= rank) {
                break;
            }
            heap[place] = heap[worse];
            place = worse;
        }
        heap[place] = rank;
    }

    /** In rising order of id. */
    public int[] ids() {
        int[] ids = new int[size];
        Arrays.setAll(ids, i -> (int) heap[i]);
        Arrays.sort(ids);
        return ids;
    }
}
