package org.reweave.sparse.temporal;

import java.util.Arrays;
import java.util.stream.Stream;
import org.reweave.image.Levels;
import org.reweave.image.VideoFormat;

/** Finds the mean and the variance of one frame's samples around each cell. For one thread. */
final class LocalMoments {
    /** Its σ, in spacings. */
    private static final float WINDOW = 0.6f;

    private final float shareOfGuide;
    private final Grid counts;
    private final Grid squares;
    private final Grid[] sums = new Grid[3];
    private final BinomialBlur blur = new BinomialBlur();
    private final int passes;

    LocalMoments(VideoFormat format, Scales scales) {
        shareOfGuide = Colours.shareOfGuide(format.layout());
        counts = new Grid(format.bounds(), scales.colourShift());
        squares = new Grid(format.bounds(), scales.colourShift());
        Arrays.setAll(sums, c -> new Grid(format.bounds(), scales.colourShift()));
        passes = BinomialBlur.passesFor(scales.inCells(WINDOW, scales.colourShift()));
    }

    /** Sets the colours, and the guide's alone. */
    void measure(SampleSet samples, LocalColours colours, Grid guide) {
        Stream.of(counts, squares, sums[0], sums[1], sums[2])
                .forEach(grid -> grid.plane().fill(0));
        for (int first = 0; first < samples.count(); first += SampleBatch.SIZE) {
            accumulate(samples, first, Math.min(samples.count(), first + SampleBatch.SIZE));
        }
        blur.apply(passes, counts, squares, sums[0], sums[1], sums[2]);
        int nearby = samples.colours()[0];
        for (int row = 0; row < counts.height; row++) {
            nearby = row == 0 ? nearby : colours.cells[(row - 1) * counts.width];
            solveRow(row, nearby, colours, guide);
        }
    }

    private void accumulate(SampleSet samples, int from, int to) {
        int[] pixels = samples.pixels();
        int[] colours = samples.colours();
        for (int i = from; i < to; i++) {
            int cell = counts.cellOfPixel(SampleSet.xOf(pixels[i]), SampleSet.yOf(pixels[i]));
            int colour = colours[i];
            float first = Levels.of(colour);
            float second = Levels.of(colour >> Byte.SIZE);
            float third = Levels.of(colour >> Short.SIZE);
            counts.values[cell]++;
            sums[0].values[cell] += first;
            sums[1].values[cell] += second;
            sums[2].values[cell] += third;
            squares.values[cell] += first * first + second * second + third * third;
        }
    }

    /** A cell that no sample is near repeats the one before it. */
    private void solveRow(int row, int before, LocalColours colours, Grid guide) {
        int cell = before;
        for (int i = row * counts.width; i < (row + 1) * counts.width; i++) {
            if (counts.values[i] > 0) {
                float each = 1 / counts.values[i];
                float first = sums[0].values[i] * each;
                float second = sums[1].values[i] * each;
                float third = sums[2].values[i] * each;
                float variance = squares.values[i] * each - (first * first + second * second + third * third);
                int colour =
                        (int) (first + 0.5f) | (int) (second + 0.5f) << Byte.SIZE | (int) (third + 0.5f) << Short.SIZE;
                cell = LocalColours.cellOf(colour, Levels.max(0, variance * shareOfGuide));
            }
            colours.cells[i] = cell;
            guide.values[i] = Colours.guide(cell);
        }
    }
}
