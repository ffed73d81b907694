package org.reweave.compute.vector;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The widest vectors that the CPU has. */
final class Lanes {
    static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;
    static final int COUNT = FLOATS.length();

    /** The bits of a float that, added to another, leaves the nearest whole number in the sum's low bits. */
    static final int ROUNDER = 0x4B400000;

    private Lanes() {}

    static FloatVector load(float[] values, int at) {
        return FloatVector.fromArray(FLOATS, values, at);
    }

    static FloatVector all(float value) {
        return FloatVector.broadcast(FLOATS, value);
    }

    /** Under the exponent of 2^23, a float's lowest bits count in ones. */
    static FloatVector lowByte(IntVector bytes) {
        return bytes.and(0xFF)
                .lanewise(VectorOperators.OR, 0x4B000000)
                .reinterpretAsFloats()
                .sub(all(1 << 23));
    }

    static FloatVector mix(FloatVector from, FloatVector to, FloatVector share) {
        return from.add(to.sub(from).mul(share));
    }

    static FloatVector between(float[] from, float[] to, int at, FloatVector share) {
        return mix(load(from, at), load(to, at), share);
    }
}
