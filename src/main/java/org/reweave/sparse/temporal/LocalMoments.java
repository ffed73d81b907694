package org.reweave.sparse.temporal;

import java.util.List;
import java.util.stream.Stream;
import org.reweave.image.Filters;
import org.reweave.image.Levels;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;

/** Finds the mean and the variance of one frame's samples around each cell. For one thread. */
final class LocalMoments {
    /** Its σ, in spacings. */
    private static final float WINDOW = 0.6f;

    /**
     * A wider window tops each one up to this multiple of its usual samples. A few samples may agree by chance, above
     * all where some were lost, and all others would then pass for outliers.
     */
    private static final float TOPPED_UP = 1.25f;

    private static final int WIDE_PASSES = 2;

    private final float shareOfGuide;
    private final float leastCount;
    private final Moments near;
    private final Moments wide;
    private final BinomialBlur blur = new BinomialBlur();
    private final int passes;

    /** For each cell, sums over samples: of 1, of each channel, and of all channels' squares. */
    private record Moments(Grid counts, Grid firsts, Grid seconds, Grid thirds, Grid squares) {
        Moments(Rect frame, int shift) {
            this(
                    new Grid(frame, shift),
                    new Grid(frame, shift),
                    new Grid(frame, shift),
                    new Grid(frame, shift),
                    new Grid(frame, shift));
        }

        Grid[] all() {
            return new Grid[] {counts, firsts, seconds, thirds, squares};
        }

        void add(SampleSet samples, int from, int to) {
            int[] pixels = samples.pixels();
            int[] colours = samples.colours();
            for (int i = from; i < to; i++) {
                int cell = counts.cellOfPixel(SampleSet.xOf(pixels[i]), SampleSet.yOf(pixels[i]));
                float first = Levels.of(colours[i]);
                float second = Levels.of(colours[i] >> Byte.SIZE);
                float third = Levels.of(colours[i] >> Short.SIZE);
                counts.values[cell]++;
                firsts.values[cell] += first;
                seconds.values[cell] += second;
                thirds.values[cell] += third;
                squares.values[cell] += first * first + second * second + third * third;
            }
        }

        /** Turns the channels' sums into their means, and the squares into the guide's deviation. */
        void normalise(float shareOfGuide) {
            for (Grid sums : List.of(firsts, seconds, thirds, squares)) {
                Filters.divide(sums.values, counts.values, sums.values.length);
            }
            for (Grid means : List.of(firsts, seconds, thirds)) {
                subtractSquares(squares.values, means.values);
            }
            takeRoots(squares.values, shareOfGuide);
        }

        private static void subtractSquares(float[] squares, float[] means) {
            for (int i = 0; i < squares.length; i++) {
                squares[i] -= means[i] * means[i];
            }
        }

        /** Rounding can leave a variance just below 0. */
        private static void takeRoots(float[] variances, float scale) {
            for (int i = 0; i < variances.length; i++) {
                variances[i] = (float) Math.sqrt(scale * Math.abs(variances[i]));
            }
        }

        void add(int cell, Moments other, int otherCell, float factor) {
            counts.values[cell] += factor * other.counts.values[otherCell];
            firsts.values[cell] += factor * other.firsts.values[otherCell];
            seconds.values[cell] += factor * other.seconds.values[otherCell];
            thirds.values[cell] += factor * other.thirds.values[otherCell];
            squares.values[cell] += factor * other.squares.values[otherCell];
        }
    }

    LocalMoments(VideoFormat format, Scales scales) {
        shareOfGuide = Colours.shareOfGuide(format.layout());
        near = new Moments(format.bounds(), scales.colourShift());
        wide = new Moments(format.bounds(), scales.colourShift() + 1);
        passes = BinomialBlur.passesFor(scales.inCells(WINDOW, scales.colourShift()));
        float spacing = scales.inCells(1, scales.colourShift());
        leastCount = TOPPED_UP / (spacing * spacing);
    }

    /** Sets the colours, and the guide's alone. */
    void measure(SampleSet samples, LocalColours colours, Grid guide) {
        sum(samples);
        blur.apply(passes, near.all());
        blur.apply(WIDE_PASSES, wide.all());
        for (int row = 0; row < guide.height; row++) {
            topUpRow(row);
        }
        near.normalise(shareOfGuide);
        for (int row = 0; row < guide.height; row++) {
            packRow(row, row == 0 ? samples.colours()[0] : colours.cells[(row - 1) * guide.width], colours, guide);
        }
    }

    private void sum(SampleSet samples) {
        Stream.of(near, wide)
                .flatMap(moments -> Stream.of(moments.all()))
                .forEach(grid -> grid.plane().fill(0));
        for (int first = 0; first < samples.count(); first += SampleBatch.SIZE) {
            near.add(samples, first, Math.min(samples.count(), first + SampleBatch.SIZE));
        }
        Grid[] fine = near.all();
        Grid[] coarse = wide.all();
        for (int i = 0; i < fine.length; i++) {
            for (int row = 0; row < fine[i].height; row++) {
                addPairs(fine[i], row, coarse[i]);
            }
        }
    }

    private static void addPairs(Grid fine, int row, Grid coarse) {
        float[] from = fine.values;
        float[] into = coarse.values;
        int first = row * fine.width;
        int at = (row >> 1) * coarse.width;
        for (int pair = 0; pair < fine.width / 2; pair++) {
            into[at + pair] += from[first + 2 * pair] + from[first + 2 * pair + 1];
        }
        if (fine.width % 2 == 1) {
            into[at + coarse.width - 1] += from[first + fine.width - 1];
        }
    }

    private void topUpRow(int row) {
        int width = near.counts.width;
        for (int column = 0, i = row * width; column < width; column++, i++) {
            int coarse = (row >> 1) * wide.counts.width + (column >> 1);
            float lacking = leastCount - near.counts.values[i];
            if (lacking > 0 && wide.counts.values[coarse] > 0) {
                near.add(i, wide, coarse, lacking / wide.counts.values[coarse]);
            }
        }
    }

    /** A cell that no sample is near repeats the one before it. */
    private void packRow(int row, int before, LocalColours colours, Grid guide) {
        int cell = before;
        for (int i = row * guide.width, end = i + guide.width; i < end; i++) {
            cell = near.counts.values[i] > 0 ? cellAt(i) : cell;
            colours.cells[i] = cell;
            guide.values[i] = Colours.guide(cell);
        }
    }

    private int cellAt(int i) {
        int colour = (int) (near.firsts.values[i] + 0.5f)
                | (int) (near.seconds.values[i] + 0.5f) << Byte.SIZE
                | (int) (near.thirds.values[i] + 0.5f) << Short.SIZE;
        return LocalColours.cellOf(colour, near.squares.values[i]);
    }
}
