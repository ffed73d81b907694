package org.reweave.cli;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.reweave.Region;
import org.reweave.Report;

/** Puts a report's regions into lines. */
final class Summary {
    /** A film has a thousand captions. */
    private static final int MOST_LINES = 8;

    private Summary() {}

    static List<String> ofRemoval(Report report) {
        List<Region> textLast = report.removed().stream()
                .sorted(Comparator.comparing(region -> region.kind() == Region.Kind.TEXT))
                .toList();
        return Stream.concat(
                        shortened(textLast, region -> "removed " + region.name() + " at " + region, "removed"),
                        shortened(report.doubtful(), Summary::ofDoubtful, "left"))
                .toList();
    }

    /** A line for every item, with all its places. */
    static List<String> ofSearch(Report report) {
        Stream<String> found = report.removed().stream()
                .collect(Collectors.groupingBy(
                        Region::name,
                        LinkedHashMap::new,
                        Collectors.mapping(region -> "--box " + region, Collectors.joining(" "))))
                .entrySet()
                .stream()
                .map(item -> item.getKey() + ": " + item.getValue());
        return Stream.concat(
                        found, report.doubtful().stream().map(region -> region.name() + ", doubtful: --box " + region))
                .toList();
    }

    private static String ofDoubtful(Region region) {
        return "left " + region.name() + ", which may belong to the scene; to remove it, add --logo " + region;
    }

    private static Stream<String> shortened(List<Region> regions, Function<Region, String> line, String verb) {
        Stream<String> first = regions.stream().limit(MOST_LINES).map(line);
        return regions.size() <= MOST_LINES
                ? first
                : Stream.concat(
                        first, Stream.of(verb + " " + (regions.size() - MOST_LINES) + " more, which --stats lists"));
    }
}
