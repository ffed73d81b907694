package org.reweave.compute;

import java.util.Arrays;

/**
 * The orthonormal type-II DCT of a square patch, truncated to its strongest coefficients. It is owned by one thread.
 */
public final class Dct {
    /** Weaker coefficients are rounding error, and never kept. */
    public static final float NEGLIGIBLE = 1e-2f;

    private final int patch;
    private final int kept;
    private final float[] basis;
    private final float[] rows;
    private final float[] coefficients;
    private final float[] strongest;

    /** Keeps at most {@code kept} coefficients for each channel. */
    public Dct(int patch, int kept) {
        this.patch = patch;
        this.kept = kept;
        basis = new float[patch * patch];
        for (int u = 0; u < patch; u++) {
            double scale = Math.sqrt((u == 0 ? 1.0 : 2.0) / patch);
            for (int x = 0; x < patch; x++) {
                basis[u * patch + x] = (float) (scale * StrictMath.cos(Math.PI * (x + 0.5) * u / patch));
            }
        }
        rows = new float[patch * patch];
        coefficients = new float[patch * patch];
        strongest = new float[kept + 1];
    }

    public int kept() {
        return kept;
    }

    /** Frequency u at place x is at u × patch + x. */
    public float[] basis() {
        return basis;
    }

    /** Adds the strongest coefficients of one channel of a patch, whose rows lie {@code stride} apart. */
    public void addStrongest(float[] values, int corner, int stride, int channel, Spectrum into) {
        for (int y = 0; y < patch; y++) {
            for (int u = 0; u < patch; u++) {
                rows[y * patch + u] = project(values, corner + y * stride, 1, u);
            }
        }
        for (int v = 0; v < patch; v++) {
            for (int u = 0; u < patch; u++) {
                coefficients[v * patch + u] = project(rows, u, patch, v);
            }
        }
        float cutoff = strongestDropped();
        for (int i = 0; i < coefficients.length; i++) {
            if (Math.abs(coefficients[i]) > cutoff) {
                into.add(channel * coefficients.length + i, coefficients[i]);
            }
        }
    }

    private float project(float[] values, int start, int step, int frequency) {
        float sum = 0;
        for (int i = 0; i < patch; i++) {
            sum += values[start + i * step] * basis[frequency * patch + i];
        }
        return sum;
    }

    /** Keeping what is stronger than this needs no rule for ties. */
    private float strongestDropped() {
        Arrays.fill(strongest, NEGLIGIBLE);
        for (float coefficient : coefficients) {
            float strength = Math.abs(coefficient);
            for (int rank = kept; rank >= 0 && strength > strongest[rank]; rank--) {
                if (rank < kept) {
                    strongest[rank + 1] = strongest[rank];
                }
                strongest[rank] = strength;
            }
        }
        return strongest[kept];
    }
}
