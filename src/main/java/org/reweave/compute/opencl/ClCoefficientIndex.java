package org.reweave.compute.opencl;

import java.util.Arrays;
import org.reweave.compute.CoefficientIndex;
import org.reweave.compute.Dct;
import org.reweave.compute.Exemplars;
import org.reweave.compute.Spectrum;

/**
 * Kwok's section III-B: the search arrays are built, scored and reduced on the device. Each array is cut into one
 * segment for each block of exemplars, so that one work group can score a block in local memory in a single launch.
 */
final class ClCoefficientIndex implements CoefficientIndex {
    private static final String BUILD = "search_arrays_build.cl";
    private static final String QUERY = "search_arrays_query.cl";

    /**
     * Exemplars that one work group handles. The shortlist, a thousandth of all, must be shorter than the blocks are
     * many.
     */
    private static final int BLOCK = 256;

    private final ClQueue queue;
    private final Truncation truncation;
    private final ClBuffer segmentStarts;
    private final ClBuffer entryIds;
    private final ClBuffer entryValues;
    private final ClBuffer baseScores;
    private final Scoring scoring;
    private int exemplarCount;
    private int blocks;

    private record Truncation(ClBuffer features, ClBuffer corners, ClBuffer basis, ClBuffer keys, ClBuffer values) {}

    private record Scoring(
            ClBuffer keys, ClBuffer values, ClBuffer scores, ClBuffer blockBest, ClBuffer survivors, ClBuffer best) {}

    ClCoefficientIndex(ClQueue queue) {
        this.queue = queue;
        truncation = new Truncation(
                queue.newBuffer(), queue.newBuffer(), queue.newBuffer(), queue.newBuffer(), queue.newBuffer());
        segmentStarts = queue.newBuffer();
        entryIds = queue.newBuffer();
        entryValues = queue.newBuffer();
        baseScores = queue.newBuffer();
        scoring = new Scoring(
                queue.newBuffer(),
                queue.newBuffer(),
                queue.newBuffer(),
                queue.newBuffer(),
                queue.newBuffer(),
                queue.newBuffer());
    }

    @Override
    public void load(Exemplars exemplars, Dct transform) {
        exemplarCount = exemplars.count();
        blocks = (exemplarCount + BLOCK - 1) / BLOCK;
        String definitions = "-D BLOCK=" + BLOCK + " -D PATCH=" + exemplars.patch() + " -D CHANNELS="
                + exemplars.channels() + " -D KEPT=" + transform.kept();
        long entries = (long) exemplarCount * exemplars.channels() * transform.kept();
        int segments = exemplars.channels() * exemplars.patch() * exemplars.patch() * blocks;
        queue.function(BUILD, "truncate_spectra", definitions)
                .with(
                        truncation.features.put(exemplars.features()),
                        exemplars.width(),
                        exemplars.height(),
                        truncation.corners.put(exemplars.corners(), exemplarCount),
                        exemplarCount,
                        truncation.basis.put(transform.basis()),
                        Dct.NEGLIGIBLE,
                        truncation.keys.reserve(entries),
                        truncation.values.reserve(entries),
                        baseScores.reserve(exemplarCount))
                .runGroups(queue.groupsFor(exemplarCount));
        queue.function(BUILD, "count_entries", definitions)
                .with(truncation.keys, exemplarCount, segmentStarts.reserve(segments + 1L))
                .runGroups(blocks);
        queue.function(BUILD, "scan_counts", definitions)
                .with(segmentStarts, segments)
                .runGroups(1);
        queue.function(BUILD, "scatter_entries", definitions)
                .with(
                        truncation.keys,
                        truncation.values,
                        exemplarCount,
                        segmentStarts,
                        entryIds.reserve(entries),
                        entryValues.reserve(entries))
                .runGroups(blocks);
    }

    @Override
    public int[] best(Spectrum query, int count) {
        int wanted = Math.min(count, exemplarCount);
        String definitions = "-D BLOCK=" + BLOCK;
        queue.function(QUERY, "score_blocks", definitions)
                .with(
                        segmentStarts,
                        entryIds,
                        entryValues,
                        baseScores,
                        exemplarCount,
                        scoring.keys.put(query.keys(), query.count()),
                        scoring.values.put(query.values(), query.count()),
                        query.count(),
                        scoring.scores.reserve(exemplarCount),
                        scoring.blockBest.reserve(2L * blocks))
                .runGroups(blocks);
        queue.function(QUERY, "select_best", definitions)
                .with(
                        scoring.scores,
                        exemplarCount,
                        scoring.blockBest,
                        blocks,
                        wanted,
                        scoring.survivors.reserve(2L * wanted * BLOCK),
                        scoring.best.reserve(wanted))
                .runGroups(1);
        int[] ids = scoring.best.getInts(wanted);
        Arrays.sort(ids);
        return ids;
    }
}
