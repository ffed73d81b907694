package org.reweave.exemplar.vote;

import java.util.Arrays;
import org.reweave.compute.Workers;
import org.reweave.image.FloatPlane;

/** Averages what a field's overlapping patches propose for each pixel. A closer match has more weight. */
public final class PatchVoting {
    /** Added to each cost, in byte steps² a pixel, so that a perfect match in a flat region does not outweigh all. */
    private static final float COST_FLOOR = 20;

    private final NearestNeighbourField field;
    private final PyramidLevel level;
    private final float[] weights;

    /** Receives a pixel that is proposed. */
    @FunctionalInterface
    private interface Accumulator {
        void add(int source, float weight, float[] sums);
    }

    public PatchVoting(NearestNeighbourField field) {
        this.field = field;
        level = field.level;
        weights = new float[field.costs.length];
        float area = level.patch() * level.patch();
        for (int node = 0; node < weights.length; node++) {
            float closeness = COST_FLOOR / (COST_FLOOR + field.costs[node] / area);
            weights[node] = closeness * closeness;
        }
    }

    /** Gives the level's hole the mean of the votes. */
    public void reconstructHole(Workers workers) {
        int[] pixels = level.pixels();
        Accumulator features = (source, weight, sums) -> {
            for (int f = 0; f < PyramidLevel.FEATURES; f++) {
                sums[f] += weight * PyramidLevel.feature(pixels[source], f);
            }
        };
        workers.forRows(level.width(), level.hole().height(), (top, bottom) -> {
            float[] means = new float[PyramidLevel.FEATURES];
            level.hole().forEachRun(top, bottom, (y, from, to) -> {
                for (int x = from; x < to; x++) {
                    mean(x, y, features, means);
                    int pixel = 0;
                    for (int f = 0; f < PyramidLevel.FEATURES; f++) {
                        pixel |= PyramidLevel.pack(means[f], f);
                    }
                    pixels[y * level.width() + x] = pixel;
                }
            });
        });
    }

    /** The mean of a pixel's votes in planes of the level's size; false if it has none. */
    public boolean mean(int x, int y, FloatPlane[] planes, float[] means) {
        Accumulator values = (source, weight, sums) -> {
            for (int c = 0; c < sums.length; c++) {
                sums[c] += weight * planes[c].data()[source];
            }
        };
        return mean(x, y, values, means);
    }

    private boolean mean(int x, int y, Accumulator accumulator, float[] sums) {
        Arrays.fill(sums, 0);
        float total = 0;
        int firstColumn = Math.max(0, x - level.patch() + field.stride) / field.stride;
        int firstRow = Math.max(0, y - level.patch() + field.stride) / field.stride;
        for (int row = firstRow; row < field.rows && field.top(row) <= y; row++) {
            for (int column = firstColumn; column < field.columns && field.left(column) <= x; column++) {
                int node = row * field.columns + column;
                if (field.matches[node] != NearestNeighbourField.UNMATCHED) {
                    int source = field.matches[node] + (y - field.top(row)) * level.width() + x - field.left(column);
                    accumulator.add(source, weights[node], sums);
                    total += weights[node];
                }
            }
        }
        for (int c = 0; c < sums.length; c++) {
            sums[c] /= total;
        }
        return total > 0;
    }
}
