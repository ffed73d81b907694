package org.reweave.media.animation;

import java.util.Arrays;

/** Weights by RGB colour. Colours are numbered in the order in which they were first added. */
final class ColourHistogram {
    private static final int FIBONACCI_HASH = 0x9E3779B1;

    private int[] colours = new int[256];
    private double[] weights = new double[colours.length];

    /** An open-addressed table of colours' numbers plus one, never more than half full. */
    private int[] table = new int[2 * colours.length];

    private int size;

    int size() {
        return size;
    }

    int colour(int number) {
        return colours[number];
    }

    double weight(int number) {
        return weights[number];
    }

    /** A colour's number, or -1. */
    int numberOf(int colour) {
        return table[slotOf(colour)] - 1;
    }

    void add(int colour, double weight) {
        if (size == colours.length) {
            grow();
        }
        int slot = slotOf(colour);
        if (table[slot] == 0) {
            colours[size] = colour;
            table[slot] = ++size;
        }
        weights[table[slot] - 1] += weight;
    }

    private int slotOf(int colour) {
        int last = table.length - 1;
        int slot = (colour * FIBONACCI_HASH) >>> Integer.numberOfLeadingZeros(last);
        while (table[slot] != 0 && colours[table[slot] - 1] != colour) {
            slot = (slot + 1) & last;
        }
        return slot;
    }

    private void grow() {
        colours = Arrays.copyOf(colours, 2 * size);
        weights = Arrays.copyOf(weights, 2 * size);
        table = new int[4 * size];
        for (int number = 0; number < size; number++) {
            table[slotOf(colours[number])] = number + 1;
        }
    }
}
