package org.reweave;

import org.reweave.sparse.PatternKind;

/** Where a sparse stream takes its pixels. */
public enum Sampling {
    /** Uniformly at random, anew for each frame, as in the paper. */
    RANDOM,
    /** On a lattice that shifts with each frame, until it has visited every pixel. */
    LATTICE;

    PatternKind kind() {
        return switch (this) {
            case LATTICE -> PatternKind.LATTICE;
            case RANDOM -> PatternKind.RANDOM;
        };
    }
}
