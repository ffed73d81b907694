package org.reweave;

import org.reweave.sparse.PatternKind;

/** Where a sparse stream takes its pixels. */
public enum Sampling {
    /** Uniformly at random, anew for each frame, as in the paper. */
    RANDOM;

    PatternKind kind() {
        return switch (this) {
            case RANDOM -> PatternKind.RANDOM;
        };
    }
}
