package org.reweave.sparse;

import org.reweave.image.Rect;

/** The patterns. A stream stores the ordinal, so new ones go at the end. */
public enum PatternKind {
    RANDOM,
    LATTICE;

    public SamplePattern create(Rect frame, Share share, long seed) {
        return switch (this) {
            case RANDOM -> new RandomPattern(frame, share, seed);
            case LATTICE -> new LatticePattern(frame, share, seed);
        };
    }
}
