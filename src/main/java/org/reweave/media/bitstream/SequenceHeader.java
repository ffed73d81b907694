package org.reweave.media.bitstream;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a track's header says of an H.264 or HEVC stream: its framing, its parameter sets, and any SEI. */
public record SequenceHeader(Syntax syntax, Framing framing, List<NalUnit> units) {
    /** Nothing if the header is malformed, or lacks the parameter sets. */
    public static Optional<SequenceHeader> parse(Syntax syntax, byte[] extradata) {
        try {
            List<NalUnit> units = new ArrayList<>();
            Framing framing = Framing.ANNEX_B;
            if (extradata.length > 0 && extradata[0] == 1) {
                framing = syntax.readConfiguration(ByteBuffer.wrap(extradata), units::add);
            } else {
                units.addAll(framing.split(extradata));
            }
            return Optional.of(new SequenceHeader(syntax, framing, List.copyOf(units)))
                    .filter(SequenceHeader::isComplete);
        } catch (MalformedUnitException | BufferUnderflowException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** It reads every id, so that a malformed one shows now. */
    private boolean isComplete() {
        return Stream.of(UnitKind.VPS, UnitKind.SPS, UnitKind.PPS)
                .allMatch(set -> !idsOf(set).isEmpty() || set == UnitKind.VPS);
    }

    public List<NalUnit> parameterSets() {
        return units.stream()
                .filter(unit -> syntax.kindOf(unit).isParameterSet())
                .toList();
    }

    /** Some muxers leave zero bytes behind a parameter set. */
    public boolean holds(NalUnit parameterSet) {
        byte[] wanted = parameterSet.unescaped();
        return units.stream().anyMatch(unit -> Arrays.equals(unit.unescaped(), wanted));
    }

    /** The ids of all parameter sets of a kind. */
    Set<Integer> idsOf(UnitKind set) {
        return units.stream()
                .filter(unit -> syntax.kindOf(unit) == set)
                .flatMap(unit -> syntax.idsIn(unit, new BitReader(unit.unescaped())).stream())
                .filter(field -> field.set() == set)
                .map(IdField::value)
                .collect(Collectors.toSet());
    }

    /** A packet's units, but for those that a muxer puts in its own place. */
    public List<NalUnit> pictureIn(byte[] packet) {
        return framing.split(packet).stream()
                .filter(unit -> !syntax.kindOf(unit).isParameterSet() && syntax.kindOf(unit) != UnitKind.DELIMITER)
                .toList();
    }
}
