package org.reweave.fill;

import org.reweave.compute.Points;
import org.reweave.compute.Warp;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Levels;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;
import org.reweave.image.Workspace;

/** The samples of one plane that are to be warped from one picture, in rows of a cell, each with a gain and offset. */
final class WarpBatch {
    /** The pixels of a row that a sample goes with, for each shift of chroma. */
    private static final int[] COSITED = {0xFF, 0x55, 0x11};

    private static final int INTS_A_ROW = 4;

    /** In place of a source column, for a row that must be interpolated. */
    private static final int BETWEEN_SAMPLES = -1;

    private static final int FLOATS_A_ROW = 3;

    private final int plane;
    private final int shiftX;
    private final int shiftY;
    private final float scaleX;
    private final float scaleY;
    private final Points points = new Points();

    /** For each row: where it starts in the candidate, its pixels as bits, and the column and row of its source. */
    private int[] targets = new int[0];

    /** For each row, its gain, its offset, and how that grows from pixel to pixel. */
    private float[] illumination = new float[0];

    private int rows;
    private FloatPlane into = new FloatPlane();

    WarpBatch(PixelLayout layout, int plane) {
        this.plane = plane;
        shiftX = layout.shiftX(plane);
        shiftY = layout.shiftY(plane);
        scaleX = Math.scalb(1f, -shiftX);
        scaleY = Math.scalb(1f, -shiftY);
    }

    void begin(FillCandidate candidate, int mostRows) {
        into = candidate.planes[plane];
        targets = Workspace.atLeast(targets, INTS_A_ROW * mostRows);
        illumination = Workspace.atLeast(illumination, FLOATS_A_ROW * mostRows);
    }

    /** Orders some pixels of the row that starts at a place in the window. */
    void add(int column, int row, int pixels, Trajectories.Cell trajectory) {
        int cosited = pixels & COSITED[shiftX];
        if (cosited == 0 || (row & ((1 << shiftY) - 1)) != 0) {
            return;
        }
        targets[INTS_A_ROW * rows] = (row >> shiftY) * into.width() + (column >> shiftX);
        targets[INTS_A_ROW * rows + 1] = cosited;
        illumination[FLOATS_A_ROW * rows] = trajectory.gain();
        illumination[FLOATS_A_ROW * rows + 1] = trajectory.start(Trajectories.OFFSET + plane);
        illumination[FLOATS_A_ROW * rows + 2] = trajectory.slope(Trajectories.OFFSET + plane);
        float x = trajectory.start(Trajectories.X) * scaleX;
        float y = trajectory.start(Trajectories.Y) * scaleY;
        float stepX = trajectory.slope(Trajectories.X);
        float stepY = trajectory.slope(Trajectories.Y);
        // Before a fixed camera, most rows lie on the source's own samples.
        boolean onSamples = stepX == 1 && stepY == 0 && x >= 0 && x == (int) x && y == (int) y;
        targets[INTS_A_ROW * rows + 2] = onSamples ? (int) x : BETWEEN_SAMPLES;
        targets[INTS_A_ROW * rows + 3] = (int) y;
        rows++;
        if (!onSamples) {
            points.addAlong(cosited, x, y, stepX * scaleX, stepY * scaleY);
        }
    }

    /** Warps all, and forgets them. The sharp filter on subsampled chroma would reach past the guard band. */
    void warpFromMasked(Warp warp, Frame source) {
        warp(warp, source, shiftX + shiftY == 0 ? Warp.Filter.SHARP : Warp.Filter.LINEAR);
    }

    /** The same from a picture that has no hole to reach into. */
    void warpFromFilled(Warp warp, Frame source) {
        warp(warp, source, Warp.Filter.SHARP);
    }

    private void warp(Warp warp, Frame source, Warp.Filter filter) {
        Plane samples = source.plane(plane);
        warp.sample(samples, filter, points);
        float[] values = points.values();
        float[] candidate = into.data();
        for (int row = 0, point = 0; row < rows; row++) {
            int start = targets[INTS_A_ROW * row];
            float gain = illumination[FLOATS_A_ROW * row];
            float offset = illumination[FLOATS_A_ROW * row + 1];
            float slope = illumination[FLOATS_A_ROW * row + 2];
            int x = targets[INTS_A_ROW * row + 2];
            int y = targets[INTS_A_ROW * row + 3];
            for (int rest = targets[INTS_A_ROW * row + 1]; rest != 0; rest &= rest - 1) {
                int pixel = Integer.numberOfTrailingZeros(rest);
                float value = x == BETWEEN_SAMPLES ? values[point++] : samples.getWorking(x + (pixel >> shiftX), y);
                candidate[start + (pixel >> shiftX)] = value * gain + (offset + slope * Levels.of(pixel));
            }
        }
        rows = 0;
        points.clear();
    }
}
