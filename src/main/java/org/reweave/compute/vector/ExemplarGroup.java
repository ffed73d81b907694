package org.reweave.compute.vector;

import java.util.Arrays;
import org.reweave.compute.Shortlist;
import org.reweave.compute.Spectrum;
import org.reweave.compute.plain.SearchArray;

/**
 * The search arrays of exemplars that are about equally bright. The low frequencies are kept by most exemplars and take
 * most of a query's time, so their lists are stored as whole columns, zeros and all, which need no scattered writes.
 */
final class ExemplarGroup {
    /** Few enough for their scores to stay in the first-level cache. */
    static final int SIZE = 1024;

    /** A list of more than this share of all exemplars becomes a column. Lower is faster, and takes more memory. */
    private static final double COLUMN_SHARE = 0.1;

    private static final float[] NO_COLUMN = {};
    private static final SearchArray NO_LIST = new SearchArray();

    private final int[] ids;
    private final float lowestMean;
    private final float highestMean;
    private final float[] baseScores = new float[SIZE];
    private final float[][] columns;
    private final SearchArray[] lists;

    ExemplarGroup(int[] ids, float lowestMean, float highestMean, int keys) {
        this.ids = ids;
        this.lowestMean = lowestMean;
        this.highestMean = highestMean;
        columns = new float[keys][];
        lists = new SearchArray[keys];
        Arrays.fill(columns, NO_COLUMN);
        Arrays.fill(lists, NO_LIST);
    }

    /** Adds a coefficient that a share of all exemplars have kept. */
    void add(int key, double share, int place, float value) {
        baseScores[place] += value * value;
        if (share > COLUMN_SHARE) {
            columns[key] = columns[key].length == 0 ? new float[SIZE] : columns[key];
            columns[key][place] = value;
        } else {
            lists[key] = lists[key].size() == 0 ? new SearchArray() : lists[key];
            lists[key].add(place, value);
        }
    }

    float gapTo(float mean) {
        return Math.max(0, Math.max(lowestMean - mean, mean - highestMean));
    }

    void offerTo(Shortlist lowest, Spectrum query, float[] scores) {
        System.arraycopy(baseScores, 0, scores, 0, SIZE);
        for (int i = 0; i < query.count(); i++) {
            VectorScores.addScaled(columns[query.keys()[i]], -2 * query.values()[i], scores);
            lists[query.keys()[i]].addTo(scores, -2 * query.values()[i]);
        }

        int at = VectorScores.nextWithin(lowest.bar(), scores, 0);
        while (at < ids.length) {
            float bar = lowest.bar();
            for (int place = at; place < Math.min(ids.length, at + Lanes.COUNT); place++) {
                if (scores[place] <= bar) {
                    lowest.offer(scores[place], ids[place]);
                }
            }
            at = VectorScores.nextWithin(lowest.bar(), scores, at + Lanes.COUNT);
        }
    }
}
