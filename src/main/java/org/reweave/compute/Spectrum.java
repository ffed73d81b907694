package org.reweave.compute;

/** The coefficients of a patch that survive truncation. A key is channel × patch² + the coefficient's place. */
public final class Spectrum {
    private final int[] keys;
    private final float[] values;
    private int count;

    public Spectrum(int capacity) {
        keys = new int[capacity];
        values = new float[capacity];
    }

    public void clear() {
        count = 0;
    }

    public void add(int key, float value) {
        keys[count] = key;
        values[count++] = value;
    }

    public int count() {
        return count;
    }

    public int[] keys() {
        return keys;
    }

    public float[] values() {
        return values;
    }
}
