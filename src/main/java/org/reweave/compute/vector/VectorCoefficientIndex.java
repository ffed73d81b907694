package org.reweave.compute.vector;

import java.util.Arrays;
import org.reweave.compute.CoefficientIndex;
import org.reweave.compute.Dct;
import org.reweave.compute.Exemplars;
import org.reweave.compute.Shortlist;
import org.reweave.compute.Spectrum;
import org.reweave.compute.Workers;
import org.reweave.compute.plain.SearchArray;
import org.reweave.concurrent.Cancellation;

/**
 * Kwok's search arrays for vectors. Exemplars are grouped by their mean lightness, and a query visits the groups
 * outward from its own, until that one coefficient alone puts a group behind the shortlist.
 */
final class VectorCoefficientIndex implements CoefficientIndex {
    /** The key of the first channel's mean. */
    private static final int MEAN = 0;

    /** How far rounding may move a score, as a share of the query's energy. */
    private static final float ROUNDING = 1e-4f;

    private final Workers workers;
    private ExemplarGroup[] groups = {};

    VectorCoefficientIndex(Workers workers) {
        this.workers = workers;
    }

    @Override
    public void load(Exemplars exemplars, Dct transform) {
        SearchArray[] lists = SearchArray.forEachKey(exemplars);
        workers.forEach(exemplars.channels(), channel -> indexChannel(exemplars, channel, transform, lists));
        float[] means = new float[exemplars.count()];
        lists[MEAN].addTo(means, 1);
        long[] order = new long[means.length];
        Arrays.setAll(order, id -> Shortlist.rank(means[id], id));
        Arrays.sort(order);
        int[] places = new int[order.length];
        groups = new ExemplarGroup[(order.length + ExemplarGroup.SIZE - 1) / ExemplarGroup.SIZE];
        for (int g = 0; g < groups.length; g++) {
            int first = g * ExemplarGroup.SIZE;
            int[] ids = new int[Math.min(ExemplarGroup.SIZE, order.length - first)];
            for (int i = 0; i < ids.length; i++) {
                ids[i] = (int) order[first + i];
                places[ids[i]] = first + i;
            }
            groups[g] = new ExemplarGroup(ids, means[ids[0]], means[ids[ids.length - 1]], lists.length);
        }
        for (int key = 0; key < lists.length; key++) {
            distribute(key, lists[key], places);
        }
    }

    private static void indexChannel(Exemplars exemplars, int channel, Dct plain, SearchArray[] lists) {
        VectorDct transform = new VectorDct(exemplars.patch(), plain);
        int id = 0;
        while (id < exemplars.count()) {
            Cancellation.check();
            int run = exemplars.runAt(id, Lanes.COUNT);
            transform.index(exemplars, channel, id, run, lists);
            id += run;
        }
    }

    private void distribute(int key, SearchArray list, int[] places) {
        double share = (double) list.size() / places.length;
        for (int entry = 0; entry < list.size(); entry++) {
            int place = places[list.id(entry)];
            groups[place / ExemplarGroup.SIZE].add(key, share, place % ExemplarGroup.SIZE, list.value(entry));
        }
    }

    @Override
    public int[] best(Spectrum query, int count) {
        float mean = 0;
        float energy = 0;
        for (int i = 0; i < query.count(); i++) {
            mean = query.keys()[i] == MEAN ? query.values()[i] : mean;
            energy += query.values()[i] * query.values()[i];
        }
        long[] order = new long[groups.length];
        for (int g = 0; g < groups.length; g++) {
            order[g] = Shortlist.rank(groups[g].gapTo(mean), g);
        }
        Arrays.sort(order);
        Shortlist lowest = new Shortlist(count);
        float[] scores = new float[ExemplarGroup.SIZE];
        for (long rank : order) {
            float gap = groups[(int) rank].gapTo(mean);
            // A score is the squared distance less the query's energy.
            if (gap * gap * (1 - ROUNDING) - energy * (1 + ROUNDING) > lowest.bar()) {
                break;
            }
            groups[(int) rank].offerTo(lowest, query, scores);
        }
        return lowest.ids();
    }
}
