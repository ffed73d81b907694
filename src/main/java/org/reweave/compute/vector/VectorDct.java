package org.reweave.compute.vector;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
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
            project(exemplars.features(), corner + y * exemplars.width(), 1, rows, y * patch, 1);
        }
        Arrays.fill(strongest, Dct.NEGLIGIBLE);
        for (int u = 0; u < patch; u++) {
            project(rows, u * Lanes.COUNT, patch * Lanes.COUNT, coefficients, u, patch);
        }
        rankAll();
        for (int place = nextKept(0); place < patch * patch; place = nextKept(place + 1)) {
            append(place, id, run, arrays[channel * patch * patch + place]);
        }
    }

    /** Transforms one line of the patches, into places that lie {@code spacing} apart. */
    private void project(float[] values, int start, int step, float[] into, int place, int spacing) {
        for (int frequency = 0; frequency < patch; frequency++) {
            FloatVector sum = Lanes.all(0);
            for (int i = 0; i < patch; i++) {
                sum = sum.add(Lanes.load(values, start + i * step).mul(Lanes.all(basis[frequency * patch + i])));
            }
            sum.intoArray(into, (place + frequency * spacing) * Lanes.COUNT);
        }
    }

    /** Sinks each coefficient's strength through each lane's sorted list. A blend is faster than a float's max. */
    private void rankAll() {
        for (int from = 0; from < coefficients.length; from += Lanes.COUNT) {
            FloatVector sinking = Lanes.load(coefficients, from).abs();
            for (int at = 0; at < strongest.length; at += Lanes.COUNT) {
                FloatVector held = Lanes.load(strongest, at);
                VectorMask<Float> weaker = held.lt(sinking);
                held.blend(sinking, weaker).intoArray(strongest, at);
                sinking = sinking.blend(held, weaker);
            }
        }
    }

    /** The first place from {@code start} on whose coefficient any lane keeps. */
    private int nextKept(int start) {
        int place = start;
        while (place < patch * patch
                && !Lanes.load(strongest, strongest.length - Lanes.COUNT)
                        .lt(Lanes.load(coefficients, place * Lanes.COUNT).abs())
                        .anyTrue()) {
            place++;
        }
        return place;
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
