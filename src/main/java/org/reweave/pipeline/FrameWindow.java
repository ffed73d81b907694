package org.reweave.pipeline;

import java.util.List;

/** The frame that a stage is to work on, and those around it that it asked to see. */
public interface FrameWindow {
    /** The slot {@code offset} frames from the current one, from {@code -behind()} to {@code ahead()}. */
    Slot at(int offset);

    /** The stage's lookahead, or less near the end of the stream. */
    int ahead();

    /** The stage's lookbehind, or less near the start of the stream. */
    int behind();

    /** A frame with no neighbours. */
    static FrameWindow of(Slot slot) {
        return of(List.of(slot));
    }

    /** The first of some frames, with the others ahead of it. */
    static FrameWindow of(List<Slot> slots) {
        return new FrameWindow() {
            @Override
            public Slot at(int offset) {
                return slots.get(offset);
            }

            @Override
            public int ahead() {
                return slots.size() - 1;
            }

            @Override
            public int behind() {
                return 0;
            }
        };
    }

    default Slot current() {
        return at(0);
    }
}
