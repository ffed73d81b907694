package org.reweave.sparse.temporal;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.reweave.compute.Resident;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.Samples;
import org.reweave.image.Workspace;

/** One frame's samples, packed and sorted into bands of rows. */
final class SampleSet {
    private static final int BAND_SHIFT = 3;

    private final int[] bandStarts;
    private int[] pixels = {};
    private int[] colours = {};

    SampleSet(Rect frame) {
        bandStarts = new int[frame.coarser(0, BAND_SHIFT).height() + 2];
    }

    /**
     * A sample near the centre of each of a grid's cells, with its value as the guide. They are not sorted into bands.
     */
    SampleSet load(Grid grid) {
        int count = grid.values.length;
        pixels = Workspace.atLeast(pixels, count);
        colours = Workspace.atLeast(colours, count);
        int half = (1 << grid.shift) / 2;
        for (int row = 0, i = 0; row < grid.height; row++) {
            for (int column = 0; column < grid.width; column++, i++) {
                pixels[i] = ((row << grid.shift) + half) << Short.SIZE | ((column << grid.shift) + half);
                colours[i] = (int) (grid.values[i] + 0.5f);
            }
        }
        Arrays.fill(bandStarts, 1, bandStarts.length, count);
        return this;
    }

    /** A counting sort. Starts are kept one place late while samples are placed, which leaves them right. */
    SampleSet load(Samples samples, PixelLayout layout) {
        pixels = Workspace.atLeast(pixels, samples.count());
        colours = Workspace.atLeast(colours, samples.count());
        Arrays.fill(bandStarts, 0);
        for (int i = 0; i < samples.count(); i++) {
            bandStarts[(samples.y(i) >> BAND_SHIFT) + 2]++;
        }
        for (int band = 1; band < bandStarts.length; band++) {
            bandStarts[band] += bandStarts[band - 1];
        }
        int[] planes = IntStream.range(0, layout.planes())
                .map(c -> Colours.planeOf(c, layout))
                .toArray();
        for (int i = 0; i < samples.count(); i++) {
            int place = bandStarts[(samples.y(i) >> BAND_SHIFT) + 1]++;
            pixels[place] = samples.y(i) << Short.SIZE | samples.x(i);
            colours[place] = colourOf(samples, i, planes);
        }
        return this;
    }

    private static int colourOf(Samples samples, int i, int[] planes) {
        int guide = samples.value(i, planes[0]);
        return planes.length == 1
                ? guide
                : guide | samples.value(i, planes[1]) << Byte.SIZE | samples.value(i, planes[2]) << Short.SIZE;
    }

    /** A shader finds the pixels, and then the colours. */
    Resident<SampleSet> resident() {
        return new Resident<>(
                this,
                own -> List.of(
                        IntBuffer.wrap(own.pixels, 0, own.count()), IntBuffer.wrap(own.colours, 0, own.count())));
    }

    int count() {
        return bandStarts[bandStarts.length - 1];
    }

    /** Each holds a column and a row. The array may be longer than the count. */
    int[] pixels() {
        return pixels;
    }

    static int xOf(int pixel) {
        return pixel & 0xFFFF;
    }

    static int yOf(int pixel) {
        return pixel >>> Short.SIZE;
    }

    /** See {@link Colours}. */
    int[] colours() {
        return colours;
    }

    /** Every so many of the samples from one index to before another. */
    record Range(SampleSet set, int from, int to, int stride) {}

    Range every(int stride) {
        return new Range(this, 0, count(), stride);
    }

    /** All from one row to another, and a few more. */
    Range inRows(int first, int last) {
        return new Range(this, startOfBand(first >> BAND_SHIFT), startOfBand((last >> BAND_SHIFT) + 1), 1);
    }

    private int startOfBand(int band) {
        return bandStarts[Math.max(0, Math.min(bandStarts.length - 1, band))];
    }
}
