package org.reweave.compute.vector;

import jdk.incubator.vector.FloatVector;
import org.reweave.compute.Workers;
import org.reweave.compute.plain.PlainBlur;

final class VectorBlur extends PlainBlur {
    VectorBlur(Workers workers) {
        super(workers);
    }

    @Override
    protected void sum(Terms terms, int start, float[] into, int at, int length) {
        if (length < 2 * Lanes.COUNT) {
            super.sum(terms, start, into, at, length);
            return;
        }
        for (int next = 0; next < length; next += 2 * Lanes.COUNT) {
            // The last step overlaps the one before, which spares a loop over single values.
            int x = Math.min(next, length - 2 * Lanes.COUNT);
            sumTwoVectors(terms, start + x, into, at + x);
        }
    }

    /** Two at once, since each addition must wait for the one before it. */
    private static void sumTwoVectors(Terms terms, int start, float[] into, int at) {
        float[] values = terms.values();
        float[] taps = terms.taps();
        int step = terms.step();
        FloatVector left = Lanes.all(0);
        FloatVector right = left;
        for (int t = terms.first(), end = terms.end(); t < end; t++) {
            FloatVector tap = Lanes.all(taps[t]);
            left = left.add(Lanes.load(values, start + t * step).mul(tap));
            right = right.add(Lanes.load(values, start + t * step + Lanes.COUNT).mul(tap));
        }
        left.intoArray(into, at);
        right.intoArray(into, at + Lanes.COUNT);
    }
}
