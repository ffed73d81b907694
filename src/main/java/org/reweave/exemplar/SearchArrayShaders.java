package org.reweave.exemplar;

import org.reweave.compute.Dct;
import org.reweave.compute.Exemplars;
import org.reweave.compute.Launcher;
import org.reweave.compute.Scratch;
import org.reweave.compute.Shader;
import org.reweave.compute.WorkRange;

/**
 * Kwok's section III-B: the search arrays are built, scored and reduced on a device. Each array is cut into one segment
 * for each block of exemplars, so that one work group can score a block in local memory. For one thread.
 */
final class SearchArrayShaders {
    /** Exemplars for one work group. There must be more blocks than places on the shortlist, a thousandth of all. */
    static final int BLOCK = 256;

    /** Multiplications in one launch of the transform. A desktop resets a GPU that one launch holds for two seconds. */
    private static final int MOST_WORK = 1 << 30;

    private final Scratch keys = new Scratch();
    private final Scratch values = new Scratch();
    private final Scratch segmentStarts = new Scratch();
    private final Scratch entryIds = new Scratch();
    private final Scratch entryValues = new Scratch();
    private final Scratch baseScores = new Scratch();
    private final Scratch scores = new Scratch();
    private final Scratch blockBest = new Scratch();
    private final Scratch survivors = new Scratch();
    private final Scratch shortlists = new Scratch();

    /** What the arrays are built from, and where a device has it. */
    record Source(
            Shader shader,
            Exemplars exemplars,
            Dct transform,
            Launcher.Argument features,
            Launcher.Argument corners,
            Launcher.Argument basis) {
        int blocks() {
            return (exemplars.count() + BLOCK - 1) / BLOCK;
        }

        /** The most coefficients that a patch keeps. */
        int slots() {
            return exemplars.channels() * transform.kept();
        }
    }

    void build(Launcher launcher, Source source) {
        Shader shader = source.shader;
        Exemplars exemplars = source.exemplars;
        int count = exemplars.count();
        long entries = (long) count * source.slots();
        int segments = exemplars.channels() * exemplars.patch() * exemplars.patch() * source.blocks();
        int side = exemplars.patch();
        int slice = MOST_WORK / (exemplars.channels() * side * side * (2 * side + source.transform.kept()));
        for (int first = 0; first < count; first += slice) {
            int end = Math.min(count, first + slice);
            launcher.launch(
                    shader,
                    "truncate_spectra",
                    WorkRange.items(end - first),
                    source.features,
                    exemplars.width(),
                    exemplars.height(),
                    source.corners,
                    count,
                    first,
                    end,
                    source.basis,
                    Dct.NEGLIGIBLE,
                    keys.words(entries),
                    values.words(entries),
                    baseScores.words(count));
            launcher.flush();
        }
        launcher.launch(
                shader,
                "count_entries",
                WorkRange.groups(source.blocks()),
                keys,
                count,
                segmentStarts.words(segments + 1L));
        launcher.launch(shader, "scan_counts", WorkRange.groups(1), segmentStarts, segments);
        launcher.launch(
                shader,
                "scatter_entries",
                WorkRange.groups(source.blocks()),
                keys,
                values,
                count,
                segmentStarts,
                entryIds.words(entries),
                entryValues.words(entries));
    }

    /** For each of a batch's targets, of which there are at most so many, the ids with the lowest scores. */
    Launcher.Argument shortlist(
            Launcher launcher,
            Source source,
            Scratch queryKeys,
            Scratch queryValues,
            Launcher.Argument batch,
            int targets) {
        int count = source.exemplars.count();
        long wanted = DctSearch.rerankedOf(source.exemplars);
        launcher.launch(
                source.shader,
                "score_blocks",
                WorkRange.groups(source.blocks()).times(targets),
                segmentStarts,
                entryIds,
                entryValues,
                baseScores,
                count,
                queryKeys,
                queryValues,
                batch,
                scores.words((long) targets * count),
                blockBest.words(2L * targets * source.blocks()));
        launcher.launch(
                source.shader,
                "select_best",
                WorkRange.groups(1).times(targets),
                scores,
                count,
                blockBest,
                source.blocks(),
                (int) wanted,
                batch,
                survivors.words(2 * wanted * targets * BLOCK),
                shortlists.words(wanted * targets));
        return shortlists;
    }
}
