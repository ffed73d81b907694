package org.reweave.sparse.temporal;

import java.util.Arrays;
import org.reweave.image.Rect;

/**
 * Some of a frame's samples, moved to their places in another frame. Those that fall outside it are left out. Work on
 * samples goes batch by batch, in short loops that each do one step, since the JIT vectorises those that look nothing
 * up. For one thread.
 */
final class SampleBatch {
    /** Its arrays stay in the nearest cache. */
    static final int SIZE = 512;

    private static final int[] ALL_INSIDE = new int[SIZE];

    /** See {@link Places}. */
    final int[] xs = new int[SIZE];

    final int[] ys = new int[SIZE];

    /** See {@link Colours}. */
    final int[] colours = new int[SIZE];

    /** Where each lay in its own frame, as {@link SampleSet} packs it. */
    final int[] pixels = new int[SIZE];

    /** For later steps: indices of a grid's cells, weights from 0 to {@link SampleSums#ONE}, and any values. */
    final int[] cells = new int[SIZE];

    final int[] weights = new int[SIZE];
    final float[] values = new float[SIZE];

    /** The cells of {@link LocalColours} at the new places, and the colours' squared distances from them. */
    final int[] around = new int[SIZE];

    final int[] distances = new int[SIZE];

    int count;

    private final int[] outside = new int[SIZE];
    private final GridSampler sampler = new GridSampler();

    /** Moves all samples with their blocks, and runs an action on each batch. The cells are those blocks. */
    void forEach(SampleSet samples, BlockFlow flow, Rect frame, Runnable action) {
        for (int first = 0; first < samples.count(); first += SIZE) {
            place(samples, first, Math.min(samples.count(), first + SIZE), flow, frame);
            action.run();
        }
    }

    /** The same for some samples under an affine motion. Only those that fall in an area are kept. */
    void forEach(SampleSet.Range samples, FixedAffine placement, Rect area, Runnable action) {
        for (int first = samples.from(); first < samples.to(); first += SIZE * samples.stride()) {
            place(samples, first, placement, area);
            action.run();
        }
    }

    private void place(SampleSet samples, int from, int to, BlockFlow flow, Rect frame) {
        count = to - from;
        System.arraycopy(samples.pixels(), from, pixels, 0, count);
        System.arraycopy(samples.colours(), from, colours, 0, count);
        float[] u = flow.u.values;
        float[] v = flow.v.values;
        int shift = flow.u.shift;
        int across = flow.u.width;
        for (int i = 0; i < count; i++) {
            cells[i] = (SampleSet.yOf(pixels[i]) >> shift) * across + (SampleSet.xOf(pixels[i]) >> shift);
        }
        for (int i = 0; i < count; i++) {
            xs[i] = Places.ofDistance(u[cells[i]]);
            ys[i] = Places.ofDistance(v[cells[i]]);
        }
        addPixels();
        keepInside(frame);
    }

    private void addPixels() {
        for (int i = 0; i < count; i++) {
            xs[i] += Places.ofPixel(SampleSet.xOf(pixels[i]));
        }
        for (int i = 0; i < count; i++) {
            ys[i] += Places.ofPixel(SampleSet.yOf(pixels[i]));
        }
    }

    /** Few fall outside, and the last sample takes the place of each. */
    private void keepInside(Rect area) {
        int top = area.y() * Places.PIXEL;
        int lastX = area.right() * Places.PIXEL - 1;
        int lastY = area.bottom() * Places.PIXEL - 1;
        for (int i = 0; i < count; i++) {
            outside[i] = (xs[i] | (ys[i] - top) | (lastX - xs[i]) | (lastY - ys[i])) >> 31;
        }
        for (int i = nextOutside(0); i < count; i = nextOutside(i)) {
            replaceByLast(i);
        }
    }

    private int nextOutside(int from) {
        int distance = Arrays.mismatch(outside, from, count, ALL_INSIDE, from, count);
        return distance < 0 ? count : from + distance;
    }

    private void replaceByLast(int i) {
        count--;
        outside[i] = outside[count];
        xs[i] = xs[count];
        ys[i] = ys[count];
        cells[i] = cells[count];
        pixels[i] = pixels[count];
        colours[i] = colours[count];
    }

    private void place(SampleSet.Range samples, int from, FixedAffine placement, Rect area) {
        int[] allPixels = samples.set().pixels();
        int[] allColours = samples.set().colours();
        int stride = samples.stride();
        count = Math.min(SIZE, (samples.to() - from + stride - 1) / stride);
        if (stride == 1) {
            System.arraycopy(allPixels, from, pixels, 0, count);
            System.arraycopy(allColours, from, colours, 0, count);
        } else {
            for (int i = 0; i < count; i++) {
                pixels[i] = allPixels[from + i * stride];
                colours[i] = allColours[from + i * stride];
            }
        }
        for (int i = 0; i < count; i++) {
            xs[i] = placement.xOf(SampleSet.xOf(pixels[i]), SampleSet.yOf(pixels[i]));
            ys[i] = placement.yOf(SampleSet.xOf(pixels[i]), SampleSet.yOf(pixels[i]));
        }
        keepInside(area);
    }

    /** Sets the cells to those of a grid that hold the new places. */
    void findCells(Grid grid) {
        findCells(grid.shift, grid.width, cells);
    }

    private void findCells(int cellShift, int width, int[] into) {
        int shift = Places.FRACTION_BITS + cellShift;
        for (int i = 0; i < count; i++) {
            into[i] = (ys[i] >> shift) * width + (xs[i] >> shift);
        }
    }

    /** Sets the weights to a grid's values in the cells, which run from 0 to 1. */
    void weighBy(Grid grid) {
        float[] shares = grid.values;
        for (int i = 0; i < count; i++) {
            weights[i] = (int) (shares[cells[i]] * SampleSums.ONE);
        }
    }

    /** Sets what is around the samples, and their distances from it. */
    void compareWith(LocalColours picture, int othersWeight) {
        findCells(picture.shift, picture.width, around);
        for (int i = 0; i < count; i++) {
            around[i] = picture.cells[around[i]];
        }
        for (int i = 0; i < count; i++) {
            distances[i] = Colours.squaredDistance(colours[i], around[i], othersWeight);
        }
    }

    /** Sets the values to the guide's differences from a picture. */
    void findResiduals(Grid picture) {
        sampler.sample(picture, xs, ys, count, values);
        for (int i = 0; i < count; i++) {
            values[i] = Colours.guide(colours[i]) - values[i];
        }
    }
}
