package org.reweave.compute.vector;

import org.reweave.compute.CoefficientIndex;
import org.reweave.compute.Dct;
import org.reweave.compute.Exemplars;
import org.reweave.compute.Shortlist;
import org.reweave.compute.Spectrum;
import org.reweave.compute.Workers;
import org.reweave.compute.plain.SearchArray;
import org.reweave.fault.Cancellation;

/**
 * Kwok's search arrays for vectors. The low frequencies are kept by most exemplars and take most of a query's time, so
 * their lists are stored as whole columns, zeros and all, which need no scattered writes.
 */
final class VectorCoefficientIndex implements CoefficientIndex {
    /** A list with more than one in this many exemplars becomes a column. Higher is faster, and takes more memory. */
    private static final int COLUMN_RARITY = 8;

    private static final float[] NO_COLUMN = new float[0];

    /** Scores that are updated together: few enough to stay in the first-level cache. */
    private static final int STRETCH = 2048;

    private final Workers workers;
    private SearchArray[] lists = new SearchArray[0];
    private float[][] columns = new float[0][];
    private float[] baseScores = new float[0];
    private float[] scores = new float[0];
    private int exemplarCount;

    VectorCoefficientIndex(Workers workers) {
        this.workers = workers;
    }

    @Override
    public void load(Exemplars exemplars, Dct transform) {
        exemplarCount = exemplars.count();
        lists = SearchArray.forEachKey(exemplars);
        workers.forEach(exemplars.channels(), channel -> indexChannel(exemplars, channel, transform));
        baseScores = new float[Lanes.roundUp(exemplarCount)];
        scores = new float[baseScores.length];
        columns = new float[lists.length][];
        for (int key = 0; key < lists.length; key++) {
            lists[key].addSquaresTo(baseScores);
            columns[key] = NO_COLUMN;
            if (lists[key].size() > exemplarCount / COLUMN_RARITY) {
                columns[key] = new float[baseScores.length];
                lists[key].addTo(columns[key], 1);
                lists[key] = new SearchArray();
            }
        }
    }

    private void indexChannel(Exemplars exemplars, int channel, Dct plain) {
        VectorDct transform = new VectorDct(exemplars.patch(), plain);
        int id = 0;
        while (id < exemplars.count()) {
            Cancellation.check();
            int run = exemplars.runAt(id, Lanes.COUNT);
            transform.index(exemplars, channel, id, run, lists);
            id += run;
        }
    }

    @Override
    public int[] best(Spectrum query, int count) {
        for (int from = 0; from < scores.length; from += STRETCH) {
            int to = Math.min(scores.length, from + STRETCH);
            System.arraycopy(baseScores, from, scores, from, to - from);
            for (int i = 0; i < query.count(); i++) {
                if (columns[query.keys()[i]].length > 0) {
                    addColumn(columns[query.keys()[i]], -2 * query.values()[i], from, to);
                }
            }
        }
        for (int i = 0; i < query.count(); i++) {
            lists[query.keys()[i]].addTo(scores, -2 * query.values()[i]);
        }
        Shortlist lowest = new Shortlist(count);
        for (int at = nextBelow(lowest.bar(), 0); at < scores.length; at = nextBelow(lowest.bar(), at + Lanes.COUNT)) {
            for (int id = at; id < Math.min(exemplarCount, at + Lanes.COUNT); id++) {
                lowest.offer(scores[id], id);
            }
        }
        return lowest.ids();
    }

    private void addColumn(float[] column, float factor, int from, int to) {
        float[] sums = scores;
        for (int at = from; at < to; at += Lanes.COUNT) {
            Lanes.load(sums, at)
                    .add(Lanes.load(column, at).mul(Lanes.all(factor)))
                    .intoArray(sums, at);
        }
    }

    /** The first vector of scores from {@code start} on that has one below the bar. */
    private int nextBelow(float bar, int start) {
        int at = start;
        while (at < scores.length && !Lanes.load(scores, at).lt(Lanes.all(bar)).anyTrue()) {
            at += Lanes.COUNT;
        }
        return at;
    }
}
