package org.reweave.image;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A connected part of a mask, as its unbroken rows. */
public record Blob(List<Rect> runs, Rect extent, int area) {
    /** Receives a pixel. */
    @FunctionalInterface
    public interface PixelVisitor {
        void visit(int x, int y);
    }

    /** The parts of a mask whose pixels touch, at a corner too, from the top down. */
    public static List<Blob> allIn(Mask mask) {
        List<Rect> runs = new ArrayList<>();
        mask.forEachRun((y, from, to) -> runs.add(new Rect(from, y, to - from, 1)));
        int[] parents = IntStream.range(0, runs.size()).toArray();
        int first = 0;
        for (int i = 0; i < runs.size(); i++) {
            Rect run = runs.get(i);
            while (runs.get(first).y() < run.y() - 1
                    || (runs.get(first).y() < run.y() && runs.get(first).right() < run.x())) {
                first++;
            }
            for (int above = first;
                    runs.get(above).y() < run.y() && runs.get(above).x() <= run.right();
                    above++) {
                parents[root(parents, i)] = root(parents, above);
            }
        }
        Map<Integer, List<Rect>> groups = new LinkedHashMap<>();
        for (int i = 0; i < runs.size(); i++) {
            groups.computeIfAbsent(root(parents, i), key -> new ArrayList<>()).add(runs.get(i));
        }
        return groups.values().stream().map(Blob::of).toList();
    }

    /** A new mask of those parts of one that pass a test. */
    public static Mask select(Mask mask, Predicate<Blob> test) {
        Mask kept = new Mask(mask.width(), mask.height());
        allIn(mask).stream().filter(test).forEach(blob -> blob.addTo(kept));
        return kept;
    }

    private static int root(int[] parents, int start) {
        int run = start;
        while (parents[run] != run) {
            parents[run] = parents[parents[run]];
            run = parents[run];
        }
        return run;
    }

    private static Blob of(List<Rect> runs) {
        Rect extent = Rect.EMPTY;
        int area = 0;
        for (Rect run : runs) {
            extent = extent.union(run);
            area += run.width();
        }
        return new Blob(runs, extent, area);
    }

    public void forEachPixel(PixelVisitor visitor) {
        for (Rect run : runs) {
            for (int x = run.x(); x < run.right(); x++) {
                visitor.visit(x, run.y());
            }
        }
    }

    /** Whether any pixel is in another mask. */
    public boolean touches(Mask other) {
        return runs.stream().anyMatch(run -> other.nextSet(run.x(), run.y()) < run.right());
    }

    /** How many of its pixels are in another mask. */
    public int countIn(Mask other) {
        int[] count = {0};
        forEachPixel((x, y) -> count[0] += other.get(x, y) ? 1 : 0);
        return count[0];
    }

    public void addTo(Mask mask) {
        runs.forEach(mask::add);
    }
}
