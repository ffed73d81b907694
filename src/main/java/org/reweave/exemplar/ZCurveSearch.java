package org.reweave.exemplar;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.reweave.compute.Exemplars;
import org.reweave.compute.Norm;
import org.reweave.compute.PatchQuery;
import org.reweave.compute.Workers;
import org.reweave.image.Rect;

/**
 * Dahmen, Trampert, Peter, Bheed, Weickert and Slusallek, "Space-Filling Curve Indices as Acceleration Structure for
 * Exemplar-Based Inpainting" (2017): queries the indices that cover most of a patch's known pixels for their k nearest
 * exemplars, then re-ranks those by the true distance.
 */
final class ZCurveSearch implements PatchSearch {
    /** The paper's D and k for each norm that it tried. */
    private static final Map<Norm, Parameters> PARAMETERS =
            Map.of(Norm.SQUARED, new Parameters(10, 80), Norm.ABSOLUTE, new Parameters(14, 160));

    /** One for each corner and edge of a patch. */
    private static final int INDICES = 8;

    /** The paper queries one. Where none is wholly known, as beside text, that misses its error bound of 1%. */
    private static final int INDICES_QUERIED = 3;

    /** These run in parallel. Later ones gain from the best match so far. */
    private static final int QUERIED_TOGETHER = 2;

    private final Workers workers;
    private @Nullable Prepared prepared;

    private record Parameters(int dimensions, int neighbours) {}

    private record Prepared(
            Exemplars all, Exemplars exemplars, List<SubsetIndex> indices, GradientPrefill prefill, int neighbours) {}

    ZCurveSearch(Workers workers) {
        this.workers = workers;
    }

    @Override
    public boolean supports(Norm norm) {
        return PARAMETERS.containsKey(norm);
    }

    @Override
    public void prepare(Exemplars all, Norm norm) {
        Exemplars exemplars = all.distinct();
        Parameters parameters = requireNonNull(PARAMETERS.get(norm));
        SubsetIndex[] indices = new SubsetIndex[INDICES];
        workers.forEach(INDICES, index -> {
            // The nine anchors of a patch, less its middle.
            int anchor = index < INDICES / 2 ? index : index + 1;
            indices[index] = new SubsetIndex(exemplars, anchor % 3, anchor / 3, parameters.dimensions);
        });
        prepared =
                new Prepared(all, exemplars, List.of(indices), new GradientPrefill(all.patch()), parameters.neighbours);
    }

    @Override
    public int find(FillState state, Rect area, PatchQuery query) {
        Prepared ready = requireNonNull(prepared);
        Exemplars exemplars = ready.exemplars;
        float[][] patch = new float[exemplars.channels()][];
        Arrays.setAll(patch, c -> ready.prefill.fill(state, c, area).clone());
        List<SubsetIndex> indices = new ArrayList<>(ready.indices);
        indices.sort(Comparator.comparingInt(index -> -index.coverage(state, area)));
        Reranker nearest = new Reranker(ready.all, query);

        for (int first = 0; first < INDICES_QUERIED; first += QUERIED_TOGETHER) {
            List<SubsetIndex> queried = indices.subList(first, Math.min(INDICES_QUERIED, first + QUERIED_TOGETHER));
            int[][] found = new int[queried.size()][];
            workers.forEach(
                    found.length,
                    i -> found[i] = queried.get(i).nearest(patch, ready.neighbours, query.norm(), workers));
            Stream.of(found).forEach(ids -> nearest.consider(exemplars, ids));
            estimateUnknown(state, area, exemplars, nearest.best(), patch);
        }
        return nearest.best();
    }

    /** The best match so far estimates the unknown pixels better than the prefill does. */
    private static void estimateUnknown(FillState state, Rect area, Exemplars exemplars, int corner, float[][] patch) {
        for (int i = 0; i < area.area(); i++) {
            int dx = i % area.width();
            int dy = i / area.width();
            for (int c = 0; c < patch.length && !state.isKnown(area.x() + dx, area.y() + dy); c++) {
                patch[c][i] = exemplars.features()[corner + exemplars.offsetOf(c, dx, dy)];
            }
        }
    }
}
