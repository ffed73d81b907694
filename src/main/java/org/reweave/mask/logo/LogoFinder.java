package org.reweave.mask.logo;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.reweave.image.Frame;
import org.reweave.image.Miniature;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.mask.Change;

/**
 * Watches a stream for overlays. Only frames in which the scene has moved on say anything, so the rest are passed over.
 */
final class LogoFinder {
    private static final int MOST_CELLS = 140_000;

    /** The scene has moved on when this share of its blocks has changed by this many levels. */
    private static final float MOVED_BLOCKS = 0.6f;

    private static final float MOVED_LEVELS = 8;

    /** Pixels around a logo's edges that its window takes in, for faint parts and for ground to compare with. */
    private static final int MARGIN = 14;

    /** Moves between searches, which are costly where still scenery keeps offering itself. */
    private static final int SEARCH_INTERVAL = 5;

    private static final int MOST_LOGOS = 12;

    /** A new solution replaces those with more glimpses only if it holds this many times their pixels. */
    private static final float OUTGROWN = 1.15f;

    private final VideoFormat format;
    private final SteadyEdges edges;
    private final Deque<Frame> recent = new ArrayDeque<>();
    private final List<Logo> logos = new ArrayList<>();
    private Miniature now;
    private Miniature before;
    private long moves;

    LogoFinder(VideoFormat format) {
        this.format = format;
        int shift = Miniature.shiftFor(format, format.bounds().area(), MOST_CELLS);
        now = new Miniature(format, shift);
        before = new Miniature(format, shift);
        edges = new SteadyEdges(now.channels().length, (format.width() >> shift) * (format.height() >> shift));
    }

    List<Logo> logos() {
        return logos;
    }

    /** Whether the scene has moved enough for a logo to be told from it. */
    boolean sawEnoughMotion() {
        return moves > SteadyEdges.PICTURES;
    }

    void see(Frame frame) {
        now.read(frame);
        if (moves > 0) {
            if (Change.shareOfBlocks(now.channels()[0], before.channels()[0], MOVED_LEVELS) < MOVED_BLOCKS) {
                return;
            }
            edges.add(now, before);
        }
        moves++;
        Frame copy = recent.size() < SteadyEdges.PICTURES ? new Frame(format) : recent.removeFirst();
        copy.copyFrom(frame);
        recent.addLast(copy);
        logos.forEach(logo -> logo.watch(frame, moves));
        List<Logo> showing = logos.stream()
                .filter(logo -> moves - logo.lastShown() < SteadyEdges.PICTURES / 2)
                .toList();
        if (sawEnoughMotion() && (moves - SteadyEdges.PICTURES) % SEARCH_INTERVAL == 1) {
            edges.candidates(now.bounds()).forEach(cells -> consider(cells.finer(now.shift(), now.shift()), showing));
        }
        Miniature spare = before;
        before = now;
        now = spare;
    }

    /**
     * A logo's edges may become steady one after the other, so one that outgrows its window is solved afresh, at every
     * third search.
     */
    private void consider(Rect found, List<Logo> showing) {
        if (showing.stream()
                .anyMatch(logo -> logo.window()
                        .grow(-MARGIN / 3)
                        .intersect(found)
                        .equals(found.intersect(format.bounds().grow(-MARGIN / 3))))) {
            return;
        }
        List<Logo> parts = showing.stream()
                .filter(logo -> !logo.window().intersect(found).isEmpty())
                .toList();
        if (!parts.isEmpty() && (moves - SteadyEdges.PICTURES) / SEARCH_INTERVAL % 3 != 1) {
            return;
        }
        Rect window = parts.stream()
                .map(Logo::window)
                .reduce(found.grow(MARGIN), Rect::union)
                .aligned(PixelLayout.MAX_CHROMA_SHIFT)
                .intersect(format.bounds());
        Logo.in(recent, window)
                .filter(logo -> logo.extent()
                        > OUTGROWN * parts.stream().mapToInt(Logo::extent).sum())
                .ifPresent(logo -> {
                    logos.removeAll(parts);
                    logo.watch(recent.getLast(), moves);
                    logos.add(logo);
                    if (logos.size() > MOST_LOGOS) {
                        logos.remove(Collections.min(logos, Comparator.comparingLong(Logo::lastShown)));
                    }
                });
    }
}
