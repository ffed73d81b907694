package org.reweave.sparse.temporal;

import org.reweave.image.Rect;

/**
 * How one frame's blocks lie in another frame.
 *
 * @param trust from 0 to 1: what a block's samples are worth there
 */
record Correspondence(BlockFlow flow, Grid trust) {
    Correspondence(Rect frame, int shift) {
        this(new BlockFlow(frame, shift), new Grid(frame, shift));
    }

    /** Becomes the way back. The array is a workspace, with an element for each block. */
    void invert(Correspondence other, int[] blocks) {
        other.flow.findTargets(-1, blocks);
        flow.pick(other.flow, blocks, -1);
        flow.findTargets(1, blocks);
        flow.pick(other.flow, blocks, -1);
        for (int i = 0; i < blocks.length; i++) {
            trust.values[i] = other.trust.values[blocks[i]];
        }
    }

    /** Becomes one step, and then the rest of the way. */
    void chain(Correspondence step, Correspondence rest, int[] blocks) {
        step.flow.findTargets(1, blocks);
        for (int i = 0; i < blocks.length; i++) {
            flow.u.values[i] = step.flow.u.values[i] + rest.flow.u.values[blocks[i]];
            flow.v.values[i] = step.flow.v.values[i] + rest.flow.v.values[blocks[i]];
            trust.values[i] = step.trust.values[i] * rest.trust.values[blocks[i]];
        }
    }
}
