package org.reweave.media.bitstream;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;

/** HEVC, by sections 7.3.1 to 7.3.6 of the standard, and its {@code hvcC} record by ISO 14496-15. */
final class HevcSyntax extends Syntax {
    private static final int HEADER_BITS = 16;
    private static final int PROFILE_BITS = 88;
    private static final int LEVEL_BITS = 8;
    private static final int MOST_SUB_LAYERS = 8;
    private static final int BLA_WITHOUT_LEADING = 18;

    @Override
    public UnitKind kindOf(NalUnit unit) {
        boolean baseLayer = (unit.byteAt(0) & 1) == 0 && unit.byteAt(1) >> 3 == 0;
        if (!baseLayer) {
            return UnitKind.EXTENSION;
        }
        return switch (unit.byteAt(0) >> 1 & 0x3F) {
            case 0, 1, 2, 3, 4, 5, 6, 7, 8, 9 -> UnitKind.SLICE;
            case 16, 17, 18, 21 -> UnitKind.OPEN_KEY_SLICE;
            case 19, 20 -> UnitKind.IDR_SLICE;

            case 32 -> UnitKind.VPS;
            case 33 -> UnitKind.SPS;
            case 34 -> UnitKind.PPS;
            case 35 -> UnitKind.DELIMITER;
            case 36, 37, 38, 39, 40 -> UnitKind.OTHER;
            default -> UnitKind.EXTENSION;
        };
    }

    @Override
    List<IdField> idsIn(NalUnit unit, BitReader bits) {
        bits.skip(HEADER_BITS);
        return switch (kindOf(unit)) {
            case VPS -> List.of(IdField.read(UnitKind.VPS, bits));
            case SPS -> List.of(IdField.read(UnitKind.VPS, bits), IdField.read(UnitKind.SPS, skipProfiles(bits)));
            case PPS -> List.of(IdField.read(UnitKind.PPS, bits), IdField.read(UnitKind.SPS, bits));
            // After the flag of a picture's first slice, and in a key frame that for the output of prior pictures.
            case SLICE -> List.of(IdField.read(UnitKind.PPS, bits.skip(1)));
            case IDR_SLICE, OPEN_KEY_SLICE -> List.of(IdField.read(UnitKind.PPS, bits.skip(2)));
            default -> List.of();
        };
    }

    private static BitReader skipProfiles(BitReader bits) {
        int subLayers = bits.read(3);
        bits.skip(1 + PROFILE_BITS + LEVEL_BITS);
        int following = 0;
        for (int layer = 0; layer < subLayers; layer++) {
            following += PROFILE_BITS * bits.read(1) + LEVEL_BITS * bits.read(1);
        }
        return bits.skip(following + (subLayers > 0 ? 2 * (MOST_SUB_LAYERS - subLayers) : 0));
    }

    @Override
    Framing readConfiguration(ByteBuffer configuration, Consumer<NalUnit> units) {
        Framing framing = new Framing((configuration.position(21).get() & 3) + 1);
        for (int lists = configuration.get() & 0xFF; lists > 0; lists--) {
            // Each list begins with its units' type, which they also hold themselves.
            configuration.get();
            readUnits(configuration, configuration.getShort() & 0xFFFF, units);
        }
        return framing;
    }

    /** A CRA picture becomes a BLA picture, which starts a new sequence, and lets the pictures before it be shown. */
    @Override
    public NalUnit asBrokenLink(NalUnit unit) {
        if (kindOf(unit) != UnitKind.OPEN_KEY_SLICE) {
            return unit;
        }
        int noOutputOfPriorPictures = 0x40;
        return new NalUnit(ByteBuffer.allocate(unit.size())
                .put(0, unit.bytes(), 0, unit.size())
                .put(0, (byte) (BLA_WITHOUT_LEADING << 1))
                .put(2, (byte) (unit.byteAt(2) & ~noOutputOfPriorPictures)));
    }
}
