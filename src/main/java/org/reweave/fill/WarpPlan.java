package org.reweave.fill;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.reweave.compute.ResidentFrame;
import org.reweave.compute.Warp;
import org.reweave.image.Levels;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;

/** Where a candidate's pixels come from: rows of cells, each with its place in a source picture, a gain and offsets. */
final class WarpPlan {
    // A row's values: where it starts in the window, its pixels as bits, where it starts in the source and how that
    // changes from pixel to pixel, its gain, and for each plane an offset and how that changes.
    static final int COLUMN = 0;
    static final int ROW = 1;
    static final int PIXELS = 2;
    static final int X = 3;
    static final int Y = 4;
    static final int STEP_X = 5;
    static final int STEP_Y = 6;
    static final int GAIN = 7;
    static final int OFFSETS = 8;

    /** The values of one row. */
    final int depth;

    final List<Batch> batches = new ArrayList<>();

    private float[] values = new float[1 << 10];
    private int end;

    /**
     * The rows from one picture, as a stretch of the values.
     *
     * @param chromaFilter for subsampled planes
     */
    record Batch(ResidentFrame source, Warp.Filter chromaFilter, int from, int to) {}

    WarpPlan(PixelLayout layout) {
        depth = OFFSETS + 2 * layout.planes();
    }

    void clear() {
        batches.clear();
        end = 0;
    }

    float[] values() {
        return values;
    }

    /** How many of the values are in use. */
    int end() {
        return end;
    }

    /** Some pixels of the row that starts at a place in the window. */
    void add(int column, int row, int pixels, Trajectories.Cell trajectory) {
        if (end + depth > values.length) {
            values = Arrays.copyOf(values, 2 * values.length);
        }
        values[end + COLUMN] = column;
        values[end + ROW] = row;
        values[end + PIXELS] = Levels.of(pixels);
        values[end + X] = trajectory.start(Trajectories.X);
        values[end + Y] = trajectory.start(Trajectories.Y);
        values[end + STEP_X] = trajectory.slope(Trajectories.X);
        values[end + STEP_Y] = trajectory.slope(Trajectories.Y);
        values[end + GAIN] = trajectory.gain();
        for (int at = OFFSETS, value = Trajectories.OFFSET; at < depth; at += 2, value++) {
            values[end + at] = trajectory.start(value);
            values[end + at + 1] = trajectory.slope(value);
        }
        end += depth;
    }

    /** The rows since the last batch come from a masked picture. Sharp chroma would reach past its guard band. */
    void takeFromMasked(ResidentFrame source) {
        endBatch(source, Warp.Filter.LINEAR);
    }

    /** The same for a picture that has no hole to reach into. */
    void takeFromFilled(ResidentFrame source) {
        endBatch(source, Warp.Filter.SHARP);
    }

    private void endBatch(ResidentFrame source, Warp.Filter chromaFilter) {
        int from = batches.isEmpty() ? 0 : batches.get(batches.size() - 1).to;
        if (from < end) {
            batches.add(new Batch(source, chromaFilter, from, end));
        }
    }

    /** The pixels that a batch's rows start or end at. */
    Rect reachOf(Batch batch) {
        float left = Float.POSITIVE_INFINITY;
        float top = Float.POSITIVE_INFINITY;
        float right = 0;
        float bottom = 0;
        for (int at = batch.from; at < batch.to; at += depth) {
            int pixels = (int) values[at + PIXELS];
            for (int pixel : new int[] {Integer.numberOfTrailingZeros(pixels), Math.getExponent(values[at + PIXELS])}) {
                float x = values[at + X] + pixel * values[at + STEP_X];
                float y = values[at + Y] + pixel * values[at + STEP_Y];
                left = Levels.min(left, x);
                top = Levels.min(top, y);
                right = Levels.max(right, x);
                bottom = Levels.max(bottom, y);
            }
        }
        return Rect.between((int) left, (int) top, (int) right + 1, (int) bottom + 1);
    }
}
