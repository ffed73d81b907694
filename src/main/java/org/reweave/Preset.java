package org.reweave;

/** A set of choices between speed and quality. Any option that is set by itself beats the preset's. */
public enum Preset {
    /** No lookahead, so each frame leaves as soon as it is filled or rebuilt. */
    LIVE,
    /** The default for files. */
    BALANCED,
    /** Looks further ahead, follows finer motion, and rebuilds sparse video on a finer grid. */
    BEST
}
