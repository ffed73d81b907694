package org.reweave.sparse.temporal;

import org.reweave.image.Rect;

/** The mean of values that fall in or near each block of a frame. For one thread. */
final class BlockMeans {
    private final Grid sums;
    private final Grid counts;
    private final BinomialBlur blur = new BinomialBlur();

    BlockMeans(Rect frame, int shift) {
        sums = new Grid(frame, shift);
        counts = new Grid(frame, shift);
    }

    /** A batch's values, in its cells. */
    void add(SampleBatch batch) {
        for (int i = 0; i < batch.count; i++) {
            sums.values[batch.cells[i]] += batch.values[i];
            counts.values[batch.cells[i]]++;
        }
    }

    /** Of all values so far. */
    float mean(float whereNone) {
        float sum = 0;
        float count = 0;
        for (int i = 0; i < sums.values.length; i++) {
            sum += sums.values[i];
            count += counts.values[i];
        }
        return count == 0 ? whereNone : sum / count;
    }

    /** Pools neighbouring blocks by so many passes of a {@link BinomialBlur}, and then starts anew. */
    void drainInto(Grid means, int passes, float whereNone) {
        blur.apply(passes, sums, counts);
        float slight = 1e-3f;
        for (int i = 0; i < means.values.length; i++) {
            means.values[i] = (sums.values[i] + slight * whereNone) / (counts.values[i] + slight);
        }
        sums.plane().fill(0);
        counts.plane().fill(0);
    }
}
