package org.reweave.compute.vector;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import org.reweave.compute.RunBlend;

/** Four bytes in each int lane. Every second one is worked on at a time, which leaves each 16 bits to grow in. */
final class ByteLanes {
    static final int EVEN = 0x00FF00FF;

    private ByteLanes() {}

    static IntVector load(byte[] bytes, int at) {
        return ByteVector.fromArray(ByteVector.SPECIES_PREFERRED, bytes, at).reinterpretAsInts();
    }

    static IntVector load(int[] values, int at) {
        return IntVector.fromArray(IntVector.SPECIES_PREFERRED, values, at);
    }

    static IntVector even(IntVector bytes) {
        return bytes.and(EVEN);
    }

    static IntVector odd(IntVector bytes) {
        return bytes.lanewise(VectorOperators.LSHR, Byte.SIZE).and(EVEN);
    }

    /** Sixteen times the blend. */
    static IntVector mix(IntVector from, IntVector to, IntVector sixteenths) {
        return from.lanewise(VectorOperators.LSHL, RunBlend.STEP_BITS)
                .add(to.sub(from).mul(sixteenths));
    }
}
