package org.reweave.sparse.temporal;

import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.List;
import org.reweave.compute.Resident;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.Rect;

/**
 * For each cell of a grid, the sum of samples' weights and of their weighted channels. Each sample is shared linearly
 * among four cells. The sums are whole numbers, two to a long, so their order never changes a result. Threads may add
 * at once where their rows do not meet.
 */
final class SampleSums {
    static final int WEIGHT_BITS = 10;

    /** The weight of one whole sample. */
    static final int ONE = 1 << WEIGHT_BITS;

    final int width;
    final int height;
    private final int shift;
    private final int margin;

    /** For each cell: the weight and the guide, and then the other two channels. */
    private final long[] sums;

    /** With so many cells beyond each side of the frame, at least one. */
    SampleSums(Rect frame, int shift, int margin) {
        Rect cells = frame.coarser(shift, shift).grow(margin);
        width = cells.width();
        height = cells.height();
        this.shift = shift;
        this.margin = margin;
        sums = new long[2 * cells.area()];
    }

    private static long firstOf(int colour) {
        return 1 | (long) Colours.channel(colour, 0) << Integer.SIZE;
    }

    private static long secondOf(int colour) {
        return Colours.channel(colour, 1) | (long) Colours.channel(colour, 2) << Integer.SIZE;
    }

    /** A shader finds four ints for each cell. */
    Resident<SampleSums> resident() {
        return new Resident<>(this, own -> List.of(LongBuffer.wrap(own.sums)));
    }

    void clear() {
        Arrays.fill(sums, 0);
    }

    /** Of the same size. */
    void copyFrom(SampleSums other) {
        System.arraycopy(other.sums, 0, sums, 0, sums.length);
    }

    /** Multiplies one row, counted with the margin, by a coarser grid's factors. Each cell keeps its colour. */
    void fadeRow(int y, Grid factors) {
        int row = y - margin;
        for (int x = -margin, at = 2 * y * width; x < width - margin; x++, at += 2) {
            int weight = (int) sums[at];
            if (weight != 0) {
                int kept = (int) (weight
                        * factors.values[
                                factors.indexOf(x >> (factors.shift - shift), row >> (factors.shift - shift))]);
                double factor = (double) kept / weight;
                sums[at] = kept | (long) ((sums[at] >>> Integer.SIZE) * factor) << Integer.SIZE;
                sums[at + 1] = (long) ((int) sums[at + 1] * factor)
                        | (long) ((sums[at + 1] >>> Integer.SIZE) * factor) << Integer.SIZE;
            }
        }
    }

    /** Gives each cell a coarse picture's colour, with the least weight there is. */
    void startFrom(LocalColours colours) {
        int coarser = colours.shift - shift;
        for (int row = 0, last = -1; row < height; row++) {
            int source = Math.max(0, Math.min(colours.height - 1, (row - margin) >> coarser));
            if (source == last) {
                System.arraycopy(sums, 2 * (row - 1) * width, sums, 2 * row * width, 2 * width);
            } else {
                startRow(row, colours, source);
            }
            last = source;
        }
    }

    private void startRow(int row, LocalColours colours, int source) {
        int coarser = colours.shift - shift;
        for (int column = 0, at = 2 * row * width; column < width; column++, at += 2) {
            int colour = colours.cells[
                    source * colours.width + Math.max(0, Math.min(colours.width - 1, (column - margin) >> coarser))];
            sums[at] = firstOf(colour);
            sums[at + 1] = secondOf(colour);
        }
    }

    /** With the batch's weights. */
    void add(SampleBatch batch) {
        for (int i = 0; i < batch.count; i++) {
            long first = firstOf(batch.colours[i]);
            long second = secondOf(batch.colours[i]);
            int column = (batch.xs[i] >> shift) - Places.HALF;
            int row = (batch.ys[i] >> shift) - Places.HALF;
            int at = indexOf(column >> Places.FRACTION_BITS, row >> Places.FRACTION_BITS);
            int lower = (batch.weights[i] * (row & (Places.PIXEL - 1))) >> Places.FRACTION_BITS;
            int right = column & (Places.PIXEL - 1);
            shareInRow(at, batch.weights[i] - lower, right, first, second);
            // Under a still camera, a mosaic's samples lie on whole rows.
            if (lower != 0) {
                shareInRow(at + 2 * width, lower, right, first, second);
            }
        }
    }

    private void shareInRow(int at, int weight, int right, long first, long second) {
        long next = ((long) weight * right) >> Places.FRACTION_BITS;
        long own = weight - next;
        addToCell(at, first * own, second * own);
        addToCell(at + 2, first * next, second * next);
    }

    private void addToCell(int at, long first, long second) {
        sums[at] += first;
        sums[at + 1] += second;
    }

    private int indexOf(int column, int row) {
        return 2 * ((row + margin) * width + column + margin);
    }

    /**
     * For each of a batch's samples, which were added with its weights: the squared distance from the colour that all
     * others give at its cell. That is their mean there, weighed against their mean around it, and that against a base.
     */
    void findErrorsWithout(SampleBatch batch, LocalColours base, float cellPrior, float aroundPrior) {
        for (int i = 0; i < batch.count; i++) {
            int x = batch.xs[i] >> shift;
            int y = batch.ys[i] >> shift;
            int at = indexOf(x >> Places.FRACTION_BITS, y >> Places.FRACTION_BITS);
            int colour = batch.colours[i];
            // Its own sum is what it left in each total, and adds nothing to the sum of the differences from it.
            float across = 1 - Math.abs(Places.fractionOf(x) - 0.5f);
            float down = 1 - Math.abs(Places.fractionOf(y) - 0.5f);
            long first = around(at);
            long second = around(at + 1);
            int cellWeight = (int) sums[at];
            int aroundWeight = (int) first;
            float own = batch.weights[i];
            float cellShare = 1 / (Levels.max(0, cellWeight - own * across * down) + cellPrior);
            float aroundShare = 1 / (Levels.max(0, aroundWeight - own * (1 + across) * (1 + down)) + aroundPrior);
            int fallback = base.at(batch.xs[i], batch.ys[i]);
            float error = 0;
            for (int c = 0; c < 3; c++) {
                int value = Colours.channel(colour, c);
                int inCell = channelOf(sums[at], sums[at + 1], c) - cellWeight * value;
                int inAround = channelOf(first, second, c) - aroundWeight * value;
                float mean = (inAround + aroundPrior * (Colours.channel(fallback, c) - value)) * aroundShare;
                float residual = (inCell + cellPrior * mean) * cellShare;
                error += residual * residual;
            }
            batch.values[i] = error;
        }
    }

    private static int channelOf(long first, long second, int channel) {
        return (int) (channel == 0 ? first >>> Integer.SIZE : channel == 1 ? second : second >>> Integer.SIZE);
    }

    /** Sixteen times the {@link BinomialBlur} at a cell. */
    private long around(int at) {
        return alongRow(at - 2 * width) + 2 * alongRow(at) + alongRow(at + 2 * width);
    }

    private long alongRow(int at) {
        return sums[at - 2] + 2 * sums[at] + sums[at + 2];
    }

    /** Turns some rows, with their margins, into floats. The planes have this size. */
    void unpack(int top, int bottom, FloatPlane weights, FloatPlane[] channels) {
        for (int y = top; y < bottom; y++) {
            unpackHalves(0, y, weights.data(), channels[0].data());
            if (channels.length > 1) {
                unpackHalves(1, y, channels[1].data(), channels[2].data());
            }
        }
    }

    private void unpackHalves(int which, int y, float[] lows, float[] highs) {
        for (int i = y * width, end = i + width; i < end; i++) {
            long both = sums[2 * i + which];
            lows[i] = floatOf((int) both);
            highs[i] = floatOf((int) (both >>> Integer.SIZE));
        }
    }

    /** By way of a double's mantissa, since Java 17's own conversion waits for the one before it. */
    private static float floatOf(int sum) {
        return (float) (Double.longBitsToDouble(0x4330000000000000L | sum) - 0x1p52);
    }

    /**
     * A part of a frame's plane, where each sample covers 2^shift cells.
     *
     * @param field 0 for the weights, and else one more than a channel
     */
    void read(int field, int shiftX, int shiftY, Rect part, FloatPlane into) {
        int bits = field % 2 * Integer.SIZE;
        float[] values = into.reshape(part.width(), part.height()).data();
        int[] totals = new int[part.width()];
        for (int y = 0; y < part.height(); y++) {
            Arrays.fill(totals, 0);
            for (int cell = 0; cell < 1 << (shiftX + shiftY); cell++) {
                int first = indexOf(
                        (part.x() << shiftX) + (cell & ((1 << shiftX) - 1)),
                        ((part.y() + y) << shiftY) + (cell >> shiftX));
                addHalves(first + field / 2, 2 << shiftX, bits, totals);
            }
            for (int x = 0, at = y * totals.length; x < totals.length; x++) {
                values[at + x] = floatOf(totals[x]);
            }
        }
    }

    private void addHalves(int first, int step, int bits, int[] totals) {
        for (int x = 0, at = first; x < totals.length; x++, at += step) {
            totals[x] += (int) (sums[at] >>> bits);
        }
    }
}
