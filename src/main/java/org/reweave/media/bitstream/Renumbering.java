package org.reweave.media.bitstream;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives an encoder's parameter sets ids that an input does not use. One header can then hold both, as MP4 requires,
 * and a player finds the right ones wherever it seeks to.
 */
public final class Renumbering {
    /**
     * The codes of these ids are one byte longer than that of 0, which the encoder uses. So a slice's data, which
     * begins on a byte's boundary, stays on one.
     */
    private static final int FIRST_PPS = 15;

    private static final int LAST_PPS = 30;
    private static final int LAST_OTHER = 15;
    private static final int MOST_ADDED_BYTES = 3;

    private final SequenceHeader input;
    private final SequenceHeader encoder;
    private final Map<UnitKind, Integer> ids;

    private Renumbering(SequenceHeader input, SequenceHeader encoder, Map<UnitKind, Integer> ids) {
        this.input = input;
        this.encoder = encoder;
        this.ids = ids;
    }

    /** Nothing if no ids are free, or if the encoder uses any but 0. */
    public static Optional<Renumbering> of(SequenceHeader encoder, SequenceHeader input) {
        Map<UnitKind, Integer> ids = new EnumMap<>(UnitKind.class);
        for (UnitKind set : List.of(UnitKind.VPS, UnitKind.SPS, UnitKind.PPS)) {
            Set<Integer> taken = input.idsOf(set);
            IntStream usable = set == UnitKind.PPS
                    ? IntStream.rangeClosed(FIRST_PPS, LAST_PPS)
                    : IntStream.rangeClosed(0, LAST_OTHER);
            OptionalInt free = usable.filter(id -> !taken.contains(id)).findFirst();
            if (free.isEmpty() || !Set.of(0).containsAll(encoder.idsOf(set))) {
                return Optional.empty();
            }
            ids.put(set, free.getAsInt());
        }
        return Optional.of(new Renumbering(input, encoder, ids));
    }

    public SequenceHeader input() {
        return input;
    }

    /** The input's header and the encoder's parameter sets, with each unit after those that it refers to. */
    public List<NalUnit> jointHeader() {
        return Stream.concat(
                        input.units().stream(), encoder.parameterSets().stream().map(this::apply))
                .filter(unit -> input.syntax().kindOf(unit) != UnitKind.DELIMITER)
                .sorted(Comparator.comparing(input.syntax()::kindOf))
                .toList();
    }

    /** The picture in one of the encoder's packets. */
    public List<NalUnit> pictureIn(byte[] packet) {
        return encoder.pictureIn(packet).stream().map(this::apply).toList();
    }

    private NalUnit apply(NalUnit unit) {
        byte[] plain = unit.unescaped();
        BitWriter bits = new BitWriter(plain.length + MOST_ADDED_BYTES);
        int done = 0;
        for (IdField field : encoder.syntax().idsIn(unit, new BitReader(plain))) {
            bits.copy(plain, done, field.start());
            field.write(requireNonNull(ids.get(field.set())), bits);
            done = field.end();
        }
        int padding = Integer.numberOfTrailingZeros(plain[plain.length - 1]);
        bits.copy(plain, done, Byte.SIZE * plain.length - padding);
        return bits.finish();
    }
}
