package org.reweave.compute.vector;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.reweave.compute.Workers;
import org.reweave.compute.plain.PlainQuantise;
import org.reweave.compute.plain.RefinedRow;
import org.reweave.image.BilinearUpsampler;
import org.reweave.image.Plane;

final class VectorQuantise extends PlainQuantise {
    /** A byte for each float, or more where there is no vector so small. */
    private static final VectorSpecies<Byte> BYTES =
            VectorSpecies.of(byte.class, VectorShape.forBitSize(Math.max(64, Lanes.COUNT * Byte.SIZE)));

    VectorQuantise(Workers workers) {
        super(workers);
    }

    @Override
    protected void refine(RefinedRow row, float[] line, int from) {
        int end = Lanes.FLOATS.loopBound(line.length);
        VectorRefine.refine(row, end, line, 0);
        super.refine(row, line, end);
    }

    @Override
    protected void copy(BilinearUpsampler row, float[] line, int from) {
        int end = Lanes.FLOATS.loopBound(line.length);
        FloatVector share = Lanes.all(row.share());
        for (int x = 0; x < end; x += Lanes.COUNT) {
            Lanes.between(row.upper(), row.lower(), x, share).intoArray(line, x);
        }
        super.copy(row, line, end);
    }

    @Override
    protected void round(float[] line, BilinearUpsampler correction, Plane into, int y, int from) {
        byte[] samples = into.bytes();
        int start = into.indexOf(0, y);
        FloatVector share = Lanes.all(correction.share());
        int x = 0;
        for (; x + BYTES.length() <= line.length; x += Lanes.COUNT) {
            IntVector rounded = Lanes.load(line, x)
                    .add(Lanes.between(correction.upper(), correction.lower(), x, share))
                    .add(Lanes.all(Float.intBitsToFloat(Lanes.ROUNDER)))
                    .reinterpretAsInts();
            ((ByteVector) rounded.max(Lanes.ROUNDER)
                            .min(Lanes.ROUNDER + 255)
                            .convertShape(VectorOperators.I2B, BYTES, 0))
                    .intoArray(samples, start + x);
        }
        super.round(line, correction, into, y, x);
    }
}
