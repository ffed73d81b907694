package org.reweave.sparse.temporal;

import org.reweave.image.Rect;
import org.reweave.motion.AffineMotion;

/** Where each block of one frame lies in another, in pixels. */
final class BlockFlow {
    final Grid u;
    final Grid v;

    BlockFlow(Rect frame, int shift) {
        u = new Grid(frame, shift);
        v = new Grid(frame, shift);
    }

    int blocks() {
        return u.values.length;
    }

    /** Sets each block's index to that of the block under its centre, once it has moved by a multiple of its flow. */
    void findTargets(float times, int[] into) {
        float scale = Math.scalb(times * Places.PIXEL, -u.shift);
        for (int row = 0, i = 0; row < u.height; row++) {
            for (int column = 0; column < u.width; column++, i++) {
                int across = ((int) (scale * u.values[i]) + Places.HALF) >> Places.FRACTION_BITS;
                int down = ((int) (scale * v.values[i]) + Places.HALF) >> Places.FRACTION_BITS;
                into[i] = (across | down) == 0 ? i : u.indexOf(column + across, row + down);
            }
        }
    }

    /** Each block takes a multiple of the flow of another flow's block. */
    void pick(BlockFlow other, int[] blocks, float times) {
        for (int i = 0; i < blocks.length; i++) {
            u.values[i] = times * other.u.values[blocks[i]];
            v.values[i] = times * other.v.values[blocks[i]];
        }
    }

    void add(AffineMotion motion) {
        float side = 1 << u.shift;
        float y = (side - 1) / 2;
        for (int row = 0, i = 0; row < u.height; row++, y += side) {
            float x = (side - 1) / 2;
            for (int column = 0; column < u.width; column++, i++, x += side) {
                u.values[i] += motion.uAt(x, y);
                v.values[i] += motion.vAt(x, y);
            }
        }
    }

    void add(BlockFlow other) {
        for (int i = 0; i < blocks(); i++) {
            u.values[i] += other.u.values[i];
            v.values[i] += other.v.values[i];
        }
    }

    BlockFlow clear() {
        u.plane().fill(0);
        v.plane().fill(0);
        return this;
    }

    void copyFrom(BlockFlow other) {
        u.plane().copyFrom(other.u.plane());
        v.plane().copyFrom(other.v.plane());
    }

    /** From blocks of another size. */
    void resample(BlockFlow other) {
        u.resample(other.u);
        v.resample(other.v);
    }
}
