package org.reweave.mask.moving;

import java.util.Arrays;
import java.util.stream.Stream;
import org.reweave.image.Blob;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Miniature;
import org.reweave.image.Quantiles;
import org.reweave.image.Rect;

/** The background as each cell's temporal median, with selective update and compensation for illumination. */
final class BackgroundModel {
    /** Odd, for a median. Each costs a byte for each cell and channel, twice over. */
    static final int SAMPLES = 25;

    /**
     * The share of a change of illumination that is taken out of a sample. Samples must be alike for a shadow to stand
     * out among them, and what is left lets the background follow a dawn.
     */
    private static final float COMPENSATION = 0.8f;

    /** Seconds for which foreground is kept out. What stays longer, as a parked car does, becomes background. */
    private static final double TIMEOUT = 30;

    private final Quantiles quantiles = new Quantiles();

    /** Each cell's samples lie side by side, once in the order of their coming and once sorted. */
    private final byte[][] arrivals;

    private final byte[][] sorted;
    private final FloatPlane[] medians;
    private final float[] gains;
    /** For each cell, how many samples in a row had a thing in it. */
    private final int[] covered;

    private final long timeoutSamples;
    private int count;
    private int next;

    /** Samples come {@code interval} seconds apart. */
    BackgroundModel(int channels, Rect grid, double interval) {
        timeoutSamples = Math.round(TIMEOUT / interval);
        arrivals = new byte[channels][grid.area() * SAMPLES];
        sorted = new byte[channels][grid.area() * SAMPLES];
        medians = FloatPlane.several(channels);
        gains = new float[channels];
        covered = new int[grid.area()];
        Stream.of(medians).forEach(plane -> plane.reshape(grid.width(), grid.height()));
    }

    FloatPlane[] channels() {
        return medians;
    }

    boolean isEmpty() {
        return count == 0;
    }

    void forget() {
        count = 0;
        next = 0;
    }

    /**
     * How much brighter a picture is than the background, in one channel. {@link #absorb} allows for the last answer.
     */
    float gainOf(Miniature picture, int channel) {
        float[] now = picture.channels()[channel].data();
        float[] empty = medians[channel].data();
        gains[channel] = quantiles.of(medians[channel].size(), i -> (now[i] + 1) / (empty[i] + 1), 0.5f);
        return gains[channel];
    }

    /** Takes a sample in, in place of the oldest, but for the cells that things cover. */
    void add(Miniature sample, Mask foreground) {
        Arrays.setAll(covered, cell -> foreground.data()[cell] * (covered[cell] + 1));
        for (int c = 0; c < medians.length; c++) {
            float[] values = sample.channels()[c].data();
            float compensation = count == 0 ? 1 : (float) Math.pow(gainOf(sample, c), -COMPENSATION);
            for (int cell = 0; cell < medians[c].size(); cell++) {
                boolean keptOut = covered[cell] > 0 && covered[cell] <= timeoutSamples;
                byte value = stored(keptOut ? medians[c].data()[cell] : values[cell] * compensation);
                replace(sorted[c], cell * SAMPLES, arrivals[c][cell * SAMPLES + next], value);
                arrivals[c][cell * SAMPLES + next] = value;
                medians[c].data()[cell] = sorted[c][cell * SAMPLES + Math.min(count, SAMPLES - 1) / 2] + 128.5f;
            }
        }
        count = Math.min(count + 1, SAMPLES);
        next = (next + 1) % SAMPLES;
    }

    private static byte stored(float level) {
        return (byte) (Math.min(255, (int) level) - 128);
    }

    private void replace(byte[] all, int start, byte oldest, byte value) {
        int last = start + Math.min(count, SAMPLES - 1);
        int at = count < SAMPLES ? last : Arrays.binarySearch(all, start, last + 1, oldest);
        for (; at > start && all[at - 1] > value; at--) {
            all[at] = all[at - 1];
        }
        for (; at < last && all[at + 1] < value; at++) {
            all[at] = all[at + 1];
        }
        all[at] = value;
    }

    /** Takes what a picture shows in a blob to have been there all along. */
    void absorb(Miniature picture, Blob blob) {
        blob.forEachPixel((x, y) -> absorb(picture, x, y));
    }

    private void absorb(Miniature picture, int x, int y) {
        int start = (y * medians[0].width() + x) * SAMPLES;
        for (int c = 0; c < medians.length; c++) {
            float value = picture.channels()[c].get(x, y) / gains[c];
            Arrays.fill(arrivals[c], start, start + SAMPLES, stored(value));
            Arrays.fill(sorted[c], start, start + SAMPLES, stored(value));
            medians[c].set(x, y, value);
        }
    }
}
