package org.reweave.mask.caption;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.reweave.image.Blob;
import org.reweave.image.Mask;
import org.reweave.image.Quantiles;
import org.reweave.image.Rect;

/** Finds lines of text in one picture: rows of like stems that stand out, with little above or below. */
final class LineFinder {
    /**
     * The least rise and fall of a stroke, in levels: of outlined letters, which are sought first, and of bare ones.
     */
    private static final int OUTLINED_STEP = 100;

    private static final int BARE_STEP = 32;
    private static final int LEAST_PEAK = 110;

    /** The least difference in levels between a line's stems and the darkest fifth of its box. */
    private static final int LEAST_CONTRAST = 45;

    /** The most strokes that the emptier side of a line may have, beside the line's own. */
    private static final float MOST_CLUTTER = 0.25f;

    private final int shortest;
    private final int tallest;
    private final int widest;
    private final LetterMarker marker;
    private final Mask strokes = new Mask();
    private final Quantiles quantiles = new Quantiles();

    /** Sizes follow from the picture's lines. */
    LineFinder(int lines) {
        shortest = Math.max(5, lines / 90);
        tallest = Math.max(24, lines / 8);
        widest = Math.max(5, lines / 70);
        marker = new LetterMarker(widest);
    }

    List<Line> find(Brightness light) {
        List<Line> lines = new ArrayList<>();
        addLines(light, OUTLINED_STEP, lines);
        addLines(light, BARE_STEP, lines);
        return lines;
    }

    private void addLines(Brightness light, int leastStep, List<Line> lines) {
        new Strokes(leastStep, widest, LEAST_PEAK)
                .markUpright(light, light.bounds(), strokes.reset(light.width(), light.height()));
        List<Stem> stems = Blob.allIn(strokes).stream()
                .filter(this::isStem)
                .map(blob -> Stem.of(blob, light))
                .sorted(Comparator.comparingInt(stem -> stem.box().x()))
                .toList();
        List<StemRow> rows = StemRow.chain(stems).stream()
                .filter(StemRow::isSetLikeText)
                .sorted(Comparator.comparingInt(row -> -row.letterCount()))
                .toList();
        for (StemRow row : rows) {
            if (lines.stream().noneMatch(line -> line.holds(row.core())) && standsOut(row, light)) {
                lines.add(marker.lineOf(row, light));
            }
        }
    }

    /** A wide blob that fills little of its box is a slanting line. */
    private boolean isStem(Blob blob) {
        Rect box = blob.extent();
        return box.height() >= shortest
                && box.height() <= tallest
                && (box.width() <= box.height() || 6 * blob.area() >= box.area());
    }

    /** Bare letters must also be brighter than what lies beside them, which blades of grass are not. */
    private boolean standsOut(StemRow row, Brightness light) {
        Rect core = row.core();
        int away = core.height() + core.height() / 3;
        Rect above = core.shift(0, -away).intersect(light.bounds());
        Rect below = core.shift(0, away).intersect(light.bounds());
        return row.peak() - level(core, light, 0.2f) >= LEAST_CONTRAST
                && Math.min(strokesIn(above), strokesIn(below)) <= MOST_CLUTTER * strokesIn(core)
                && (row.isOutlined()
                        || Stream.of(above, below)
                                .anyMatch(side -> level(side, light, 0.99f) < row.peak() - StemRow.SAME_BRIGHTNESS));
    }

    /** NaN for an empty part. */
    private float level(Rect part, Brightness light, float share) {
        return quantiles.of(
                part.area(),
                i -> light.at((part.y() + i / part.width()) * light.width() + part.x() + i % part.width()),
                share);
    }

    private int strokesIn(Rect part) {
        return new Mask().crop(strokes, part).count();
    }
}
