package org.reweave.compute.vector;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** Vectors of eight lanes: one row of a flow patch. */
final class Rows {
    private static final VectorSpecies<Float> ROW = FloatVector.SPECIES_256;

    private Rows() {}

    static FloatVector row(float[] values, int at) {
        return FloatVector.fromArray(ROW, values, at);
    }

    static FloatVector all(float value) {
        return FloatVector.broadcast(ROW, value);
    }

    static FloatVector orZero(FloatVector values) {
        return all(0).blend(values, values.eq(values));
    }

    /** The row that lies a share of a pixel to the right. */
    static FloatVector between(float[] pixels, int at, float share) {
        FloatVector left = row(pixels, at);
        return left.add(row(pixels, at + 1).sub(left).mul(all(share)));
    }
}
