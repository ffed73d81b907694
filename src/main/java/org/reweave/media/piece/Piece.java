package org.reweave.media.piece;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;

/** A file that has been found whole, with its label. */
public record Piece(Path file, PieceLabel label) {
    private static final int MOST_NAMED = 10;

    public static Piece read(Path file) {
        return new Piece(file, PieceLabel.read(file));
    }

    /** All parts of one job in their order, or a refusal that names what is wrong. */
    public static List<Piece> wholeSet(List<Path> files) {
        if (files.isEmpty()) {
            throw new BadInputException("there are no pieces to join");
        }
        List<Piece> pieces = files.stream().map(Piece::read).toList();
        pieces.stream()
                .filter(piece -> piece.label.extent() == PieceLabel.Extent.STEP)
                .findFirst()
                .ifPresent(step -> {
                    throw new BadInputException(
                            step.file + " is of a run that has not ended; repeat its command, with " + Setting.RESUME);
                });
        Piece typical = pieces.stream()
                .collect(Collectors.groupingBy(
                        piece -> List.of(piece.label.job(), piece.part().count()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .max(Comparator.comparingInt(List::size))
                .orElseThrow()
                .get(0);
        NavigableMap<Integer, Piece> byNumber = new TreeMap<>();
        for (Piece piece : pieces) {
            piece.requireSameJobAs(typical);
            Piece twin = byNumber.put(piece.part().number(), piece);
            if (twin != null) {
                throw new BadInputException(
                        "part " + piece.part() + " is given twice: as " + twin.file + " and as " + piece.file);
            }
        }
        requireAll(byNumber.keySet(), typical.part().count());
        return List.copyOf(byNumber.values());
    }

    private Part part() {
        return label.part();
    }

    private void requireSameJobAs(Piece other) {
        if (part().count() != other.part().count()) {
            throw new BadInputException(file + " is part " + part() + ", but " + other.file + " is one of "
                    + other.part().count() + " parts");
        }
        if (!label.job().equals(other.label.job())) {
            throw new BadInputException(file + " belongs to another job than " + other.file
                    + ": it was made from another input, or with other options");
        }
    }

    private static void requireAll(Set<Integer> numbers, int count) {
        List<String> missing = IntStream.rangeClosed(1, count)
                .filter(number -> !numbers.contains(number))
                .mapToObj(number -> new Part(number, count).toString())
                .toList();
        if (missing.size() == 1) {
            throw new BadInputException("part " + missing.get(0) + " is missing");
        }
        if (!missing.isEmpty()) {
            throw new BadInputException("parts are missing: "
                    + String.join(", ", missing.subList(0, Math.min(MOST_NAMED, missing.size())))
                    + (missing.size() > MOST_NAMED ? ", and " + (missing.size() - MOST_NAMED) + " more" : ""));
        }
    }
}
