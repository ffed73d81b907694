package org.reweave.exemplar;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.reweave.compute.CoefficientIndex;
import org.reweave.compute.Dct;
import org.reweave.compute.Exemplars;
import org.reweave.compute.Norm;
import org.reweave.compute.PatchQuery;
import org.reweave.compute.Spectrum;
import org.reweave.image.Rect;

/**
 * Kwok, Sheung and Wang, "Fast Query for Exemplar-Based Image Completion" (2010): scores all exemplars by their
 * strongest DCT coefficients, then re-ranks the best few by the true distance.
 */
final class DctSearch implements PatchSearch {
    /** The paper keeps "10% or even fewer" of the coefficients. */
    private static final float KEPT_SHARE = 0.06f;

    /** A small patch needs at least its mean, its two slopes and one more. */
    private static final int MIN_KEPT = 4;

    /** Of the exemplars, as in the paper. */
    private static final float RERANKED_SHARE = 0.001f;

    /** The share alone would leave a small window next to no exemplars to re-rank. */
    private static final int MIN_RERANKED = 128;

    private final CoefficientIndex index;
    private @Nullable Prepared prepared;

    private record Prepared(
            Exemplars all, Exemplars exemplars, Dct transform, GradientPrefill prefill, Spectrum spectrum) {}

    DctSearch(CoefficientIndex index) {
        this.index = index;
    }

    static Dct transformFor(int side) {
        return new Dct(side, Math.max(MIN_KEPT, Math.round(KEPT_SHARE * side * side)));
    }

    /** The length of the shortlist. */
    static int rerankedOf(Exemplars distinct) {
        return Math.min(distinct.count(), Math.max(MIN_RERANKED, Math.round(RERANKED_SHARE * distinct.count())));
    }

    @Override
    public boolean supports(Norm norm) {
        return norm == Norm.SQUARED;
    }

    @Override
    public void prepare(Exemplars all, Norm norm) {
        Exemplars exemplars = all.distinct();
        int side = exemplars.patch();
        Dct transform = transformFor(side);
        prepared = new Prepared(
                all,
                exemplars,
                transform,
                new GradientPrefill(side),
                new Spectrum(exemplars.channels() * transform.kept()));
        index.load(exemplars, transform);
    }

    @Override
    public int find(FillState state, Rect patch, PatchQuery query) {
        Prepared ready = requireNonNull(prepared);
        Exemplars exemplars = ready.exemplars;
        ready.spectrum.clear();
        for (int c = 0; c < exemplars.channels(); c++) {
            ready.transform.addStrongest(ready.prefill.fill(state, c, patch), 0, patch.width(), c, ready.spectrum);
        }

        return new Reranker(ready.all, query)
                .consider(exemplars, index.best(ready.spectrum, rerankedOf(exemplars)))
                .best();
    }
}
