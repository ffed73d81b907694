package org.reweave.pipeline;

/** The frame that a stage is to work on, and those around it that it asked to see. */
public interface Neighbourhood {
    /** The slot {@code offset} frames from the current one, from {@code -behind()} to {@code ahead()}. */
    Slot at(int offset);

    /** The stage's lookahead, or less near the end of the stream. */
    int ahead();

    /** The stage's lookbehind, or less near the start of the stream. */
    int behind();

    default Slot current() {
        return at(0);
    }
}
