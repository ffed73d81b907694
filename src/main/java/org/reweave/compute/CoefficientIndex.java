package org.reweave.compute;

/**
 * The search arrays of Kwok, Sheung and Wang, "Fast Query for Exemplar-Based Image Completion" (2010), section III: for
 * each DCT coefficient, the exemplars in which it is among the strongest.
 */
public interface CoefficientIndex {
    /** Transforms and truncates every exemplar, and builds the search arrays and base scores. */
    void load(Exemplars exemplars, Dct transform);

    /** The ids of the {@code count} exemplars with the lowest scores by equation 6, in rising order of id. */
    int[] best(Spectrum query, int count);
}
