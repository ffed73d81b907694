package org.reweave.compute.vector;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import org.reweave.compute.Dct;
import org.reweave.compute.Exemplars;
import org.reweave.compute.plain.SearchArray;

/** {@link Dct} for a vector of neighbouring patches at once. Arrays here hold a vector where Dct's hold a value. */
final class VectorDct {
    private final int patch;
    private final float[] basis;
    private final float[] rows;
    private final float[] coefficients;
    private final float[] strongest;

    VectorDct(int patch, Dct plain) {
        this.patch = patch;
        basis = plain.basis();
        rows = new float[patch * patch * Lanes.COUNT];
        coefficients = new float[rows.length];
        strongest = new float[(plain.kept() + 1) * Lanes.COUNT];
    }

    /** Adds one channel of {@code run} exemplars from {@code id} on to the search arrays. */
    void index(Exemplars exemplars, int channel, int id, int run, SearchArray[] arrays) {
        int corner = exemplars.corners()[id] + exemplars.offsetOf(channel, 0, 0);
        for (int y = 0; y < patch; y++) {
            for (int u = 0; u < patch; u++) {
                project(exemplars.features(), corner + y * exemplars.width(), 1, u, rows, y * patch + u);
            }
        }
        Arrays.fill(strongest, Dct.NEGLIGIBLE);
        for (int v = 0; v < patch; v++) {
            for (int u = 0; u < patch; u++) {
                project(rows, u * Lanes.COUNT, patch * Lanes.COUNT, v, coefficients, v * patch + u);
                rank(v * patch + u);
            }
        }
        for (int place = 0; place < patch * patch; place++) {
            if (isKeptByAny(place)) {
                append(place, id, run, arrays[channel * patch * patch + place]);
            }
        }
    }

    private void project(float[] values, int start, int step, int frequency, float[] into, int place) {
        FloatVector sum = Lanes.all(0);
        for (int i = 0; i < patch; i++) {
            sum = sum.add(Lanes.load(values, start + i * step).mul(Lanes.all(basis[frequency * patch + i])));
        }
        sum.intoArray(into, place * Lanes.COUNT);
    }

    /** Sinks a coefficient's strength through each lane's sorted list. Positive floats order as their bits do. */
    private void rank(int place) {
        IntVector sinking = Lanes.load(coefficients, place * Lanes.COUNT).abs().reinterpretAsInts();
        for (int at = 0; at < strongest.length; at += Lanes.COUNT) {
            IntVector held = Lanes.load(strongest, at).reinterpretAsInts();
            held.max(sinking).reinterpretAsFloats().intoArray(strongest, at);
            sinking = held.min(sinking);
        }
    }

    private boolean isKeptByAny(int place) {
        return Lanes.load(strongest, strongest.length - Lanes.COUNT)
                .lt(Lanes.load(coefficients, place * Lanes.COUNT).abs())
                .anyTrue();
    }

    private void append(int place, int id, int run, SearchArray array) {
        for (int lane = 0; lane < run; lane++) {
            float coefficient = coefficients[place * Lanes.COUNT + lane];
            if (Math.abs(coefficient) > strongest[strongest.length - Lanes.COUNT + lane]) {
                array.add(id + lane, coefficient);
            }
        }
    }
}
