package org.reweave.media.animation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The RGB colours of one GIF frame. */
final class Palette {
    /** In the order of their green, which lets a search for the nearest stop early. */
    private final int[] colours;

    private final int[] greens;

    private Palette(IntStream chosen) {
        colours = chosen.distinct()
                .boxed()
                .sorted(Comparator.comparingInt(Palette::green))
                .mapToInt(Integer::intValue)
                .toArray();
        greens = Arrays.stream(colours).map(Palette::green).toArray();
    }

    /** Some colours as they are, and in the room that is left those that best serve the wanted ones. */
    static Palette of(int[] fixed, ColourHistogram wanted, int room) {
        Palette given = new Palette(Arrays.stream(fixed));
        ColourHistogram unserved = new ColourHistogram();
        for (int i = 0; i < wanted.size(); i++) {
            int colour = wanted.colour(i);
            int error = fixed.length == 0 ? 1 : distance(colour, given.colour(given.nearest(colour)));
            if (error > 0) {
                unserved.add(colour, wanted.weight(i) * error);
            }
        }
        int[] added = ColourQuantiser.choose(unserved, room - fixed.length);
        return new Palette(IntStream.concat(Arrays.stream(fixed), Arrays.stream(added)));
    }

    int size() {
        return colours.length;
    }

    int colour(int index) {
        return colours[index];
    }

    int nearest(int colour) {
        int found = Arrays.binarySearch(greens, green(colour));
        int start = found < 0 ? -found - 1 : found;
        int best = 0;
        int least = Integer.MAX_VALUE;
        for (int step = -1; step <= 1; step += 2) {
            int i = step < 0 ? start - 1 : start;
            for (; i >= 0 && i < colours.length && square(greens[i] - green(colour)) < least; i += step) {
                int distance = distance(colour, colours[i]);
                if (distance < least) {
                    least = distance;
                    best = i;
                }
            }
        }
        return best;
    }

    /** The squared distance in RGB. */
    static int distance(int one, int other) {
        return square((one >> 16 & 0xFF) - (other >> 16 & 0xFF))
                + square(green(one) - green(other))
                + square((one & 0xFF) - (other & 0xFF));
    }

    private static int green(int colour) {
        return colour >> 8 & 0xFF;
    }

    private static int square(int value) {
        return value * value;
    }
}
