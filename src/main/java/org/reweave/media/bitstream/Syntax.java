package org.reweave.media.bitstream;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** How one codec lays out its NAL units. */
public abstract sealed class Syntax permits AvcSyntax, HevcSyntax {
    /** For a codec by FFmpeg's name. */
    public static Optional<Syntax> of(String codec) {
        return switch (codec) {
            case "h264" -> Optional.of(new AvcSyntax());
            case "hevc" -> Optional.of(new HevcSyntax());
            default -> Optional.empty();
        };
    }

    public abstract UnitKind kindOf(NalUnit unit);

    /** The ids in a unit, in their order. A parameter set's own is among them. */
    abstract List<IdField> idsIn(NalUnit unit, BitReader bits);

    /** Reads the configuration record that MP4 and Matroska keep in a track's header, and returns the framing. */
    abstract Framing readConfiguration(ByteBuffer configuration, Consumer<NalUnit> units);

    /** For a unit of a key frame whose leading pictures are left out, and which follows another encoder's pictures. */
    public abstract NalUnit asBrokenLink(NalUnit unit);

    static void readUnits(ByteBuffer configuration, int count, Consumer<NalUnit> units) {
        for (int i = 0; i < count; i++) {
            units.accept(new Framing(Short.BYTES).next(configuration));
        }
    }
}
