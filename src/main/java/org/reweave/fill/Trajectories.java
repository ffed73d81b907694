package org.reweave.fill;

import java.util.Arrays;
import org.reweave.image.Levels;
import org.reweave.image.Rect;
import org.reweave.image.Workspace;
import org.reweave.motion.FlowWindow;
import org.reweave.motion.FramePairMotion;

/**
 * Where the chained flow has taken the corners of a window's cells, with the uncertainty and the change of illumination
 * gathered on the way. Following corners alone, and interpolating between them, makes a long trajectory cheap.
 */
final class Trajectories {
    static final int X = FlowWindow.U;
    static final int Y = FlowWindow.V;
    static final int UNCERTAINTY = FlowWindow.WARP_ERROR;
    static final int OFFSET = FlowWindow.OFFSET;

    /** The share of each step's warp error that becomes uncertainty. */
    private static final float WARP_ERROR_KEPT = 0.35f;

    /** In levels², for each step, so that a nearer picture is preferred. */
    private static final float STEP_UNCERTAINTY = 0.02f;

    /** In pixels, summed over a cell's two diagonals. Up to this, a cell counts as shifted. */
    private static final float MOST_DISTORTION = 2;

    /** The place of the gain among a corner's values, which is the last. */
    private final int gain;

    private final int depth;
    private final float[] step;
    private float[] corners = new float[0];
    private int[] steps = new int[0];
    private int across;
    private final int side;
    private final float perPixel;
    private final Cell cell;

    Trajectories(int planes, int side) {
        this.side = side;
        perPixel = 1f / side;
        gain = OFFSET + planes;
        depth = gain + 1;
        step = new float[gain];
        cell = new Cell(depth);
    }

    /** A cell is known by its top left corner, y × (cellsAcross + 1) + x. */
    void start(Rect window, int cellsAcross, int cellsDown) {
        across = cellsAcross + 1;
        int count = across * (cellsDown + 1);
        corners = Workspace.atLeast(corners, count * depth);
        steps = Workspace.atLeast(steps, count);
        Arrays.fill(corners, 0, count * depth, 0);
        Arrays.fill(steps, 0, count, 0);
        for (int corner = 0; corner < count; corner++) {
            corners[corner * depth + X] = window.x() + side * (corner % across);
            corners[corner * depth + Y] = window.y() + side * (corner / across);
            corners[corner * depth + gain] = 1;
        }
    }

    /** Takes a cell's corners along the flow of the given step, unless a neighbour has taken them. */
    void advance(int cell, FramePairMotion motion, int number) {
        for (int i = 0; i < 4; i++) {
            int corner = corner(cell, i);
            if (steps[corner] < number) {
                steps[corner] = number;
                follow(corner * depth, motion);
            }
        }
    }

    private int corner(int cell, int index) {
        return cell + (index & 1) + (index >> 1) * across;
    }

    private void follow(int at, FramePairMotion motion) {
        FlowWindow window = motion.windowAt(corners[at + X], corners[at + Y]);
        window.read(corners[at + X], corners[at + Y], step);
        corners[at + X] += step[X];
        corners[at + Y] += step[Y];
        corners[at + UNCERTAINTY] += WARP_ERROR_KEPT * step[UNCERTAINTY] + STEP_UNCERTAINTY;
        for (int i = OFFSET; i < gain; i++) {
            corners[at + i] += corners[at + gain] * step[i];
        }
        corners[at + gain] *= window.gain();
    }

    /** A value at one of a cell's four corners. */
    float at(int cell, int index, int value) {
        return corners[corner(cell, index) * depth + value];
    }

    /** Where a cell starts along an axis, if it has moved as a whole; -1 if it is distorted. */
    float shifted(int cell, int axis) {
        float first = at(cell, 0, axis);
        float last = at(cell, 3, axis) - side;
        float distortion =
                Math.abs(last - first) + Math.abs(at(cell, 1, axis) - at(cell, 2, axis) - (axis == X ? side : -side));
        return distortion < MOST_DISTORTION ? (first + last) / 2 : -1;
    }

    /** A cell's values between its corners, valid until the next call. */
    Cell cell(int index) {
        int upper = index * depth;
        int lower = upper + across * depth;
        for (int i = 0; i < depth; i++) {
            float first = corners[upper + i];
            float sideways = corners[upper + depth + i] - first;
            float downwards = corners[lower + i] - first;
            cell.terms[4 * i] = first;
            cell.terms[4 * i + 1] = downwards * perPixel;
            cell.terms[4 * i + 2] = sideways * perPixel;
            cell.terms[4 * i + 3] = (corners[lower + depth + i] - first - sideways - downwards) * perPixel * perPixel;
        }
        return cell;
    }

    /** Each value at the first pixel of a row, and how it changes from one pixel to the next. */
    static final class Cell {
        private final float[] terms;
        private float row;

        private Cell(int depth) {
            terms = new float[4 * depth];
        }

        void seek(int y) {
            row = Levels.of(y);
        }

        float start(int value) {
            return terms[4 * value] + terms[4 * value + 1] * row;
        }

        float slope(int value) {
            return terms[4 * value + 2] + terms[4 * value + 3] * row;
        }

        /** The gain is the same all over a window. */
        float gain() {
            return terms[terms.length - 4];
        }
    }
}
