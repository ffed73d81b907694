package org.reweave.sparse;

import org.reweave.image.Rect;

/** The patterns. A stream stores the ordinal, so new ones go at the end. */
public enum PatternKind {
    RANDOM;

    public SamplePattern create(Rect frame, Share share, long seed) {
        return new RandomPattern(frame, share, seed);
    }
}
