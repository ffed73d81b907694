package org.reweave.mask.find;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.reweave.image.Rect;
import org.reweave.mask.detect.TextLine;

/** Something in a frame that may be an overlay: a block of text, persistent edges, or both. */
record Proposal(Rect box, List<TextLine> lines, Origin origin) {
    /** Lines are of one block if neither is more than this many times as high as the other. */
    private static final double SIMILAR = 1.7;
    /** Two boxes are of one line if their union is at most this many times as high: in one detection, and in two. */
    private static final double SAME_LINE = 1.35;

    private static final double SAME_LINE_LATER = 1.25;
    /** A line whose edges are this many times sparser than the densest one's is no part of the block. */
    private static final int SPARSER = 4;
    /** In pixels: the least line height that is assumed of an emblem. */
    private static final int LEAST_LINE_HEIGHT = 12;

    enum Origin {
        /** Text in one frame. */
        FRAME,
        /** Text or edges in the mean of many frames. */
        MEAN
    }

    /** Groups words that follow each other, and lines that lie close above each other. */
    static List<Proposal> blocks(List<TextLine> lines, Origin origin) {
        List<Proposal> blocks = new ArrayList<>();
        for (TextLine line : lines) {
            Proposal block = new Proposal(line.box(), List.of(line), origin);
            for (int k = blocks.size() - 1; k >= 0; k--) {
                if (blocks.get(k).lines.stream().anyMatch(other -> belongTogether(line, other))) {
                    block = blocks.remove(k).with(block);
                }
            }
            blocks.add(block);
        }
        return blocks.stream().map(Proposal::withWordsJoined).toList();
    }

    private static boolean belongTogether(TextLine one, TextLine other) {
        int size = Math.min(one.size(), other.size());
        boolean near =
                one.box().grow(3 * size / 2, -size / 3).overlaps(other.box().grow(0, -size / 4))
                        || one.box().grow(-size / 3, 2 * size / 3).overlaps(other.box());
        return near && Math.max(one.size(), other.size()) < SIMILAR * size;
    }

    /** The detector may miss a word or a letter between two that it finds. */
    private Proposal withWordsJoined() {
        List<TextLine> joined = new ArrayList<>();
        for (TextLine line : lines) {
            TextLine whole = line;
            for (int k = joined.size() - 1; k >= 0; k--) {
                Rect both = whole.box().union(joined.get(k).box());
                if (both.shortSide()
                        < SAME_LINE * Math.max(whole.size(), joined.get(k).size())) {
                    TextLine other = joined.remove(k);
                    TextLine longer = other.box().longSide() > whole.box().longSide() ? other : whole;
                    whole = new TextLine(both, longer.confidence(), longer.tilt());
                }
            }
            joined.add(whole);
        }
        return new Proposal(box, joined, origin);
    }

    Proposal with(Proposal other) {
        return new Proposal(
                box.union(other.box),
                Stream.concat(lines.stream(), other.lines.stream()).toList(),
                origin);
    }

    /** With each line joined to what another detection found of it, within a limit. */
    Proposal widenedBy(List<TextLine> found, Rect limit) {
        List<TextLine> wider = lines.stream()
                .map(line -> new TextLine(
                        found.stream()
                                .map(TextLine::box)
                                .filter(other -> other.overlaps(line.box())
                                        && other.union(line.box()).shortSide() < SAME_LINE_LATER * line.size())
                                .reduce(line.box(), Rect::union)
                                .intersect(limit),
                        line.confidence(),
                        line.tilt()))
                .toList();
        return new Proposal(wider.stream().map(TextLine::box).reduce(box, Rect::union), wider, origin);
    }

    /**
     * Without the lines that a template has next to no edges on: passing things that happened to lie beside the text.
     */
    Proposal onEdgesOf(EdgeTemplate template) {
        ToDoubleFunction<TextLine> density = line -> template.pairs().stream()
                        .filter(pair -> line.box().contains(pair.x(), pair.y()))
                        .count()
                / (double) line.box().area();
        double densest = lines.stream().mapToDouble(density).max().orElse(0);
        List<TextLine> kept = lines.stream()
                .filter(line -> density.applyAsDouble(line) >= densest / SPARSER)
                .toList();
        return lines.isEmpty() ? this : new Proposal(TextLine.around(kept), kept, origin);
    }

    Proposal moved(int dx, int dy) {
        return new Proposal(
                box.shift(dx, dy),
                lines.stream().map(line -> line.moved(dx, dy)).toList(),
                origin);
    }

    /** The part in a rectangle. */
    Proposal within(Rect part) {
        return new Proposal(
                box.intersect(part),
                lines.stream()
                        .filter(line -> line.box().overlaps(part))
                        .map(line -> new TextLine(line.box().intersect(part), line.confidence(), line.tilt()))
                        .toList(),
                origin);
    }

    /** Whether a part of each lies within a line's height of the other. */
    boolean isBeside(Proposal other) {
        int gap = Math.min(lineHeight(), other.lineHeight());
        return parts().stream().anyMatch(own -> other.parts().stream().anyMatch(own.grow(gap)::overlaps));
    }

    /** Where its edges are sought. */
    List<Rect> parts() {
        Rect ofLines = TextLine.around(lines);
        return ofLines.equals(box) ? lines.stream().map(TextLine::box).toList() : List.of(box);
    }

    Optional<TextLine> longestLine() {
        return lines.stream().max(Comparator.comparingInt(line -> line.box().longSide()));
    }

    /** The height of its text, or else half its own, in pixels. */
    int lineHeight() {
        return longestLine().map(TextLine::size).orElse(Math.max(LEAST_LINE_HEIGHT, box.shortSide() / 2));
    }

    /** Room for an outline, a plate, and some of the scene. */
    Rect textWindow() {
        boolean upright = longestLine().filter(TextLine::isUpright).isPresent();
        return upright ? box.grow(lineHeight() + 4, 2 * lineHeight()) : box.grow(2 * lineHeight(), lineHeight() + 4);
    }

    /** Room for an emblem beside the letters, too. Marks that are large have none in proportion. */
    Rect logoWindow(Rect frame) {
        int lineHeight = Math.min(lineHeight(), frame.shortSide() / 9);
        return box.grow(3 * lineHeight + 8, 3 * lineHeight / 2 + 8);
    }
}
