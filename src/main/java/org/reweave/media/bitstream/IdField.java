package org.reweave.media.bitstream;

/**
 * Where a unit holds the id of a parameter set.
 *
 * @param start its first bit, with {@code end} the one after its last
 */
record IdField(UnitKind set, int value, int start, int end) {
    private static final int VPS_ID_BITS = 4;

    static IdField read(UnitKind set, BitReader bits) {
        int start = bits.position();
        int value = set == UnitKind.VPS ? bits.read(VPS_ID_BITS) : bits.readGolomb();
        return new IdField(set, value, start, bits.position());
    }

    void write(int id, BitWriter bits) {
        if (set == UnitKind.VPS) {
            bits.write(id, VPS_ID_BITS);
        } else {
            bits.writeGolomb(id);
        }
    }
}
