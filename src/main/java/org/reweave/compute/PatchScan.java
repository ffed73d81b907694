package org.reweave.compute;

/** Exhaustive search: compares a query with every exemplar. */
public interface PatchScan {
    void load(Exemplars exemplars);

    /** The id of the nearest exemplar; the lowest id among equals. */
    int nearest(PatchQuery query);
}
