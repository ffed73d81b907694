package org.reweave.compute.vector;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.reweave.compute.Workers;
import org.reweave.compute.plain.PlainFinish;
import org.reweave.compute.plain.Stretch;
import org.reweave.image.FloatPlane;
import org.reweave.image.Plane;

final class VectorFinish extends PlainFinish {
    /** A byte for each float, or more where there is no vector so small. */
    private static final VectorSpecies<Byte> BYTES =
            VectorSpecies.of(byte.class, VectorShape.forBitSize(Math.max(64, Lanes.COUNT * Byte.SIZE)));

    /** Added to a float, this leaves the nearest whole number in its low bits. */
    private static final int ROUNDER = 0x4B400000;

    VectorFinish(Workers workers) {
        super(workers);
    }

    @Override
    protected void finishRow(FloatPlane picture, Stretch correction, Plane into, int y, int from) {
        float[] values = picture.data();
        byte[] samples = into.bytes();
        int row = y * picture.width();
        int start = into.indexOf(0, y);
        int x = 0;
        for (; x + BYTES.length() <= into.width(); x += Lanes.COUNT) {
            IntVector rounded = Lanes.load(values, row + x)
                    .add(Lanes.between(correction.upper(), correction.lower(), x, Lanes.all(correction.share())))
                    .add(Lanes.all(Float.intBitsToFloat(ROUNDER)))
                    .reinterpretAsInts();
            ((ByteVector) rounded.max(ROUNDER).min(ROUNDER + 255).convertShape(VectorOperators.I2B, BYTES, 0))
                    .intoArray(samples, start + x);
        }
        super.finishRow(picture, correction, into, y, x);
    }
}
