package org.reweave.mask.caption;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.reweave.image.Rect;

/** Stems of one height, brightness and contrast that follow each other from left to right. */
final class StemRow {
    /** Stems of a line lie at most this many heights apart, and their brightness within this many levels. */
    static final float WIDEST_GAP = 2.5f;

    static final int SAME_BRIGHTNESS = 32;

    /** The contrast, in levels, from which a line is taken to have an outline. */
    private static final int OUTLINED = 150;

    /** The least share of stems that start or end level with the others. */
    private static final float LEAST_ALIGNED = 0.7f;

    private static final int FEWEST_LETTERS = 4;

    private final List<Stem> stems = new ArrayList<>();

    /** Each stem joins the longest row that it continues. */
    static List<StemRow> chain(List<Stem> leftToRight) {
        List<StemRow> rows = new ArrayList<>();
        for (Stem stem : leftToRight) {
            StemRow home = null;
            for (StemRow row : rows) {
                if ((home == null || row.stems.size() > home.stems.size()) && row.isContinuedBy(stem)) {
                    home = row;
                }
            }
            if (home == null) {
                home = new StemRow();
                rows.add(home);
            }
            home.stems.add(stem);
        }
        return rows;
    }

    private boolean isContinuedBy(Stem next) {
        for (int i = stems.size() - 1; i >= Math.max(0, stems.size() - 3); i--) {
            Stem last = stems.get(i);
            int taller = Math.max(last.box().height(), next.box().height());
            int shared = Math.min(last.box().bottom(), next.box().bottom())
                    - Math.max(last.box().y(), next.box().y());
            if (next.box().x() - last.box().right() <= WIDEST_GAP * taller
                    && 2 * shared >= taller
                    && Math.abs(last.peak() - next.peak()) <= SAME_BRIGHTNESS
                    && 3 * Math.min(last.contrast(), next.contrast())
                            >= 2 * Math.max(last.contrast(), next.contrast())) {
                return true;
            }
        }
        return false;
    }

    /** Heavy or joined-up letters make one wide stem. */
    int letterCount() {
        return stems.stream()
                .mapToInt(stem ->
                        Math.max(1, 3 * stem.box().width() / (2 * stem.box().height())))
                .sum();
    }

    /** From the top of the taller letters to the line that most stand on. */
    Rect core() {
        return Rect.between(
                stems.get(0).box().x(),
                quantile(stem -> stem.box().y(), 0.2f),
                stems.stream().mapToInt(stem -> stem.box().right()).max().orElseThrow(),
                quantile(stem -> stem.box().bottom(), 0.5f));
    }

    int height() {
        return quantile(stem -> stem.box().height(), 0.9f);
    }

    int peak() {
        return quantile(Stem::peak, 0.5f);
    }

    int contrast() {
        return quantile(Stem::contrast, 0.5f);
    }

    boolean isOutlined() {
        return contrast() >= OUTLINED;
    }

    /** Whether the stems are as many, as close and as level as letters are. */
    boolean isSetLikeText() {
        if (stems.size() < 2 || letterCount() < FEWEST_LETTERS) {
            return false;
        }
        Rect core = core();
        int slack = Math.max(1, core.height() / 7);
        int usualTop = quantile(stem -> stem.box().y(), 0.5f);
        long aligned = stems.stream()
                .map(Stem::box)
                .filter(box -> Math.min(Math.abs(box.y() - core.y()), Math.abs(box.y() - usualTop)) <= slack
                        || Math.abs(box.bottom() - core.bottom()) <= slack)
                .count();
        return core.width() >= 2 * core.height()
                && aligned >= LEAST_ALIGNED * stems.size()
                && letterCount() * core.height() >= 0.6f * core.width();
    }

    private int quantile(ToIntFunction<Stem> value, float share) {
        return stems.stream().mapToInt(value).sorted().toArray()[(int) (share * stems.size())];
    }
}
