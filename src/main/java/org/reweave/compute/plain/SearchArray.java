package org.reweave.compute.plain;

import java.util.Arrays;
import org.reweave.compute.Exemplars;

/** One element of Kwok's search arrays: the exemplars that kept a coefficient, with its value in each. */
public final class SearchArray {
    private int[] ids = new int[16];
    private float[] values = new float[16];
    private int size;

    /** An empty array for each coefficient of each channel. */
    public static SearchArray[] forEachKey(Exemplars exemplars) {
        SearchArray[] arrays = new SearchArray[exemplars.channels() * exemplars.patch() * exemplars.patch()];
        Arrays.setAll(arrays, key -> new SearchArray());
        return arrays;
    }

    public void add(int id, float value) {
        if (size == ids.length) {
            ids = Arrays.copyOf(ids, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        ids[size] = id;
        values[size++] = value;
    }

    public int size() {
        return size;
    }

    public int id(int entry) {
        return ids[entry];
    }

    public float value(int entry) {
        return values[entry];
    }

    /** Adds {@code factor} times each exemplar's value to its score. */
    public void addTo(float[] scores, float factor) {
        for (int e = 0; e < size; e++) {
            scores[ids[e]] += values[e] * factor;
        }
    }

    /** Adds this coefficient's share of the base scores. */
    public void addSquaresTo(float[] scores) {
        for (int e = 0; e < size; e++) {
            scores[ids[e]] += values[e] * values[e];
        }
    }
}
