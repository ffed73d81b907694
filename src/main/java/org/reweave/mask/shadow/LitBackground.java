package org.reweave.mask.shadow;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.reweave.compute.HarmonicFill;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Quantiles;
import org.reweave.image.Rect;

/**
 * What a window of a frame would show without the shadows that pass over it: for each cell, one of the brighter
 * values that the frames around it have there. For one thread.
 */
final class LitBackground {
    /**
     * Above the median, so that a shadow may cover a place in half of the frames. Higher takes in bright passers-by.
     */
    private static final float LIT = 0.6f;

    /** The brighter values' range up to this quantile tells how well the frames agree. */
    private static final float BRIGHTEST = 0.9f;

    /** The spread of an interpolated cell. Only a deep shadow stands out from that. */
    private static final float UNSEEN_SPREAD = 0.25f;

    /** As a {@link ScenePicture}'s. What no other frame shows is interpolated. */
    final FloatPlane[] channels;

    /** The log of a ratio of brightnesses. It is large where the alignment fails, or other things move. */
    final FloatPlane spread = new FloatPlane();

    private final HarmonicFill harmonicFill;
    private final Mask unseen = new Mask();
    private final Quantiles quantiles = new Quantiles();
    private final List<FloatPlane[]> aligned = new ArrayList<>();
    private int count;
    private int pastCount;

    LitBackground(int channelCount, HarmonicFill harmonicFill) {
        this.harmonicFill = harmonicFill;
        channels = FloatPlane.several(channelCount);
    }

    /** The brightness is the frame's own in the window. */
    void estimate(SceneHistory history, long number, Rect window, FloatPlane brightness) {
        count = 0;
        pastCount = 0;
        history.align(number, window, (past, sample, x, y) -> {
            pastCount += past ? 1 : 0;
            if (count == aligned.size()) {
                aligned.add(FloatPlane.several(channels.length));
            }
            FloatPlane[] warped = aligned.get(count++);
            warp(sample, x, y, window, warped);
            matchExposure(warped[0], brightness);
        });
        Stream.of(channels)
                .forEach(plane -> plane.reshape(window.width(), window.height()).fill(Float.NaN));
        spread.reshape(window.width(), window.height()).fill(UNSEEN_SPREAD);
        int[] order = new int[count];
        float[] sorted = new float[count];
        for (int cell = 0; cell < spread.size(); cell++) {
            choose(cell, order, sorted);
        }
        harmonicFill.fill(unseen.above(channels[0], 0).invert(), channels);
    }

    private static void warp(FloatPlane[] sample, FloatPlane x, FloatPlane y, Rect window, FloatPlane[] into) {
        Stream.of(into).forEach(plane -> plane.reshape(window.width(), window.height()));
        int width = sample[0].width();
        int height = sample[0].height();
        float perCell = 1f / SceneHistory.NODE;
        for (int row = 0, cell = 0; row < window.height(); row++) {
            for (int column = 0; column < window.width(); column++, cell++) {
                int node = row / SceneHistory.NODE * x.width() + column / SceneHistory.NODE;
                float right = column % SceneHistory.NODE * perCell;
                float below = row % SceneHistory.NODE * perCell;
                float fromX = x.amongFour(node, right, below);
                float fromY = y.amongFour(node, right, below);
                boolean inside = fromX >= 0 && fromY >= 0 && fromX < width - 1 && fromY < height - 1;
                int at = (int) fromY * width + (int) fromX;
                into[0].data()[cell] =
                        inside ? sample[0].amongFour(at, fromX - (int) fromX, fromY - (int) fromY) : Float.NaN;
                for (int c = 1; inside && c < into.length; c++) {
                    into[c].data()[cell] = sample[c].data()[at];
                }
            }
        }
    }

    private void matchExposure(FloatPlane warped, FloatPlane brightness) {
        float[] values = warped.data();
        float gain = quantiles.of(warped.size(), cell -> brightness.data()[cell] / values[cell], 0.5f);
        for (int cell = 0; cell < warped.size(); cell++) {
            values[cell] *= gain;
        }
    }

    /** The rank among all of the lower median of some of the samples; 0 if fewer than two of those show the cell. */
    private static int medianRank(int[] order, int seen, int from, int to) {
        int among = 0;
        for (int rank = 0; rank < seen; rank++) {
            among += order[rank] >= from && order[rank] < to ? 1 : 0;
        }
        for (int rank = 0, passed = 0; among > 1 && rank < seen; rank++) {
            if (order[rank] >= from && order[rank] < to && passed++ == (among - 1) / 2) {
                return rank;
            }
        }
        return 0;
    }

    private void choose(int cell, int[] order, float[] sorted) {
        int seen = 0;
        for (int sample = 0; sample < count; sample++) {
            float value = aligned.get(sample)[0].data()[cell];
            if (!Float.isNaN(value)) {
                int place = seen++;
                for (; place > 0 && sorted[place - 1] > value; place--) {
                    sorted[place] = sorted[place - 1];
                    order[place] = order[place - 1];
                }
                sorted[place] = value;
                order[place] = sample;
            }
        }
        if (seen > 0) {
            int rank = Math.round(LIT * (seen - 1));
            // A slow shadow covers a place in most frames. Past ones have been lit, and failing those the last are
            // best.
            rank = Math.max(
                    rank,
                    pastCount >= 2
                            ? medianRank(order, seen, 0, pastCount)
                            : medianRank(order, seen, Math.max(pastCount, count - 2), count));
            for (int c = 0; c < channels.length; c++) {
                channels[c].data()[cell] = aligned.get(order[rank])[c].data()[cell];
            }
            spread.data()[cell] =
                    (float) Math.log(sorted[Math.max(rank, Math.round(BRIGHTEST * (seen - 1)))] / sorted[rank]);
        }
    }
}
