package org.reweave.media.animation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Chooses colours by a variance-based median cut: the box with most error is cut at its mean, again and again. */
final class ColourQuantiser {
    private static final int CHANNELS = 3;

    private final ColourHistogram histogram;

    /** The colours' numbers, of which each box has a range. */
    private final int[] order;

    /** The axis is the channel with most variance, and the error is the weighted sum of squares along it. */
    private record Box(int from, int to, double[] mean, int axis, double error) {
        int colour() {
            return (int) (Math.round(mean[2]) << 16 | Math.round(mean[1]) << 8 | Math.round(mean[0]));
        }
    }

    private ColourQuantiser(ColourHistogram histogram) {
        this.histogram = histogram;
        order = IntStream.range(0, histogram.size()).toArray();
    }

    /** At most so many colours: the histogram's own, if it has no more. Its weights must be positive. */
    static int[] choose(ColourHistogram histogram, int most) {
        if (histogram.size() <= most || most == 0) {
            return IntStream.range(0, Math.min(most, histogram.size()))
                    .map(histogram::colour)
                    .toArray();
        }
        return new ColourQuantiser(histogram).cutInto(most);
    }

    private int[] cutInto(int count) {
        List<Box> boxes = new ArrayList<>(List.of(box(0, order.length)));
        while (boxes.size() < count) {
            Box worst = Collections.max(boxes, Comparator.comparingDouble(Box::error));
            int middle = partition(worst);
            if (middle == worst.from || middle == worst.to) {
                break;
            }
            boxes.set(boxes.indexOf(worst), box(worst.from, middle));
            boxes.add(box(middle, worst.to));
        }
        return boxes.stream().mapToInt(Box::colour).toArray();
    }

    private int partition(Box box) {
        int middle = box.from;
        for (int i = box.from; i < box.to; i++) {
            if (level(i, box.axis) <= box.mean[box.axis]) {
                int below = order[i];
                order[i] = order[middle];
                order[middle++] = below;
            }
        }
        return middle;
    }

    private Box box(int from, int to) {
        double total = 0;
        double[] mean = new double[CHANNELS];
        double[] squares = new double[CHANNELS];
        for (int i = from; i < to; i++) {
            double weight = histogram.weight(order[i]);
            total += weight;
            for (int c = 0; c < CHANNELS; c++) {
                mean[c] += weight * level(i, c);
                squares[c] += weight * level(i, c) * level(i, c);
            }
        }
        int axis = 0;
        for (int c = 0; c < CHANNELS; c++) {
            mean[c] /= total;
            squares[c] -= total * mean[c] * mean[c];
            axis = squares[c] > squares[axis] ? c : axis;
        }
        return new Box(from, to, mean, axis, to - from > 1 ? squares[axis] : -1);
    }

    private int level(int place, int channel) {
        return histogram.colour(order[place]) >> (8 * channel) & 0xFF;
    }
}
