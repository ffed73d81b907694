package org.reweave.compute.plain;

import org.reweave.compute.CoefficientIndex;
import org.reweave.compute.Dct;
import org.reweave.compute.Exemplars;
import org.reweave.compute.Shortlist;
import org.reweave.compute.Spectrum;
import org.reweave.concurrent.Cancellation;

/** Kwok's Algorithm 1, line by line. */
final class PlainCoefficientIndex implements CoefficientIndex {
    private SearchArray[] arrays = new SearchArray[0];
    private float[] baseScores = new float[0];
    private float[] scores = new float[0];

    @Override
    public void load(Exemplars exemplars, Dct transform) {
        arrays = SearchArray.forEachKey(exemplars);
        Spectrum spectrum = new Spectrum(arrays.length);
        for (int id = 0; id < exemplars.count(); id++) {
            Cancellation.check();
            spectrum.clear();
            for (int c = 0; c < exemplars.channels(); c++) {
                int corner = exemplars.corners()[id] + exemplars.offsetOf(c, 0, 0);
                transform.addStrongest(exemplars.features(), corner, exemplars.width(), c, spectrum);
            }
            for (int i = 0; i < spectrum.count(); i++) {
                arrays[spectrum.keys()[i]].add(id, spectrum.values()[i]);
            }
        }
        baseScores = new float[exemplars.count()];
        scores = new float[exemplars.count()];
        for (SearchArray array : arrays) {
            array.addSquaresTo(baseScores);
        }
    }

    @Override
    public int[] best(Spectrum query, int count) {
        System.arraycopy(baseScores, 0, scores, 0, scores.length);
        for (int i = 0; i < query.count(); i++) {
            arrays[query.keys()[i]].addTo(scores, -2 * query.values()[i]);
        }
        Shortlist lowest = new Shortlist(count);
        for (int id = 0; id < scores.length; id++) {
            lowest.offer(scores[id], id);
        }
        return lowest.ids();
    }
}
