package org.reweave.media.bitstream;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;

/** H.264, by sections 7.3.1 to 7.3.3 of the standard, and its {@code avcC} record by ISO 14496-15. */
final class AvcSyntax extends Syntax {
    private static final int HEADER_BITS = 8;
    private static final int PROFILE_AND_LEVEL_BITS = 24;

    @Override
    public UnitKind kindOf(NalUnit unit) {
        return switch (unit.byteAt(0) & 0x1F) {
            case 1, 2 -> UnitKind.SLICE;
            case 5 -> UnitKind.IDR_SLICE;
            case 7 -> UnitKind.SPS;
            case 8 -> UnitKind.PPS;
            case 9 -> UnitKind.DELIMITER;
            case 13, 14, 15, 19, 20, 21, 28 -> UnitKind.EXTENSION;
            default -> UnitKind.OTHER;
        };
    }

    @Override
    List<IdField> idsIn(NalUnit unit, BitReader bits) {
        bits.skip(HEADER_BITS);
        return switch (kindOf(unit)) {
            case SPS -> List.of(IdField.read(UnitKind.SPS, bits.skip(PROFILE_AND_LEVEL_BITS)));
            case PPS -> List.of(IdField.read(UnitKind.PPS, bits), IdField.read(UnitKind.SPS, bits));
            case SLICE, IDR_SLICE -> {
                // The first macroblock, and the slice's type.
                bits.readGolomb();
                bits.readGolomb();
                yield List.of(IdField.read(UnitKind.PPS, bits));
            }
            default -> List.of();
        };
    }

    @Override
    Framing readConfiguration(ByteBuffer configuration, Consumer<NalUnit> units) {
        Framing framing = new Framing((configuration.position(4).get() & 3) + 1);
        readUnits(configuration, configuration.get() & 0x1F, units);
        readUnits(configuration, configuration.get() & 0xFF, units);
        return framing;
    }

    /** Only an IDR picture can follow another encoder's, and that needs no change. */
    @Override
    public NalUnit asBrokenLink(NalUnit unit) {
        return unit;
    }
}
