package org.reweave.sparse.temporal;

/** How much the temporal filter may wait for, and spend. */
public enum Quality {
    /** Earlier frames alone. */
    LIVE,
    BALANCED,
    /** More frames, on a finer grid. */
    BEST;

    /** Half way from the balanced preset's lookahead to the best one's. */
    private static final int BEST_LOOKAHEAD = 42;

    /** What a preset's lookahead, or a user's, stands for. */
    public static Quality ofLookahead(int frames) {
        return frames == 0 ? LIVE : frames < BEST_LOOKAHEAD ? BALANCED : BEST;
    }
}
