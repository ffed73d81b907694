package org.reweave.sparse.temporal;

import org.reweave.compute.Resident;
import org.reweave.image.FloatPlane;
import org.reweave.image.Rect;
import org.reweave.motion.AffineMotion;

/**
 * How one frame's blocks lie in another frame.
 *
 * @param trust from 0 to 1: what a block's samples are worth there
 */
record Correspondence(BlockFlow flow, Grid trust) {
    Correspondence(Rect frame, int shift) {
        this(new BlockFlow(frame, shift), new Grid(frame, shift));
    }

    Resident<Correspondence> resident() {
        return Resident.ofPlanes(
                this, own -> new FloatPlane[] {own.flow.u.plane(), own.flow.v.plane(), own.trust.plane()});
    }

    void copyFrom(Correspondence other) {
        flow.copyFrom(other.flow);
        trust.plane().copyFrom(other.trust.plane());
    }

    /** Blocks whose flow lies within a distance of a motion take that motion, and are trusted more. */
    void snapTo(AffineMotion motion, float pixels) {
        flow.add(AffineMotion.STILL.plus(motion, -1));
        float[] u = flow.u.values;
        float[] v = flow.v.values;
        for (int i = 0; i < u.length; i++) {
            if (u[i] * u[i] + v[i] * v[i] < pixels * pixels) {
                u[i] = 0;
                v[i] = 0;
                trust.values[i] = (float) Math.sqrt(trust.values[i]);
            }
        }
        flow.add(motion);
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
