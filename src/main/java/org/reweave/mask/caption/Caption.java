package org.reweave.mask.caption;

import java.util.stream.IntStream;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Rect;

/** One line of text for as long as it stands. Its letters are the pixels that most sightings of it agree on. */
final class Caption {
    /** A pixel is a letter's if this share of the sightings that looked there found it. */
    private static final float AGREED = 0.4f;

    /** A sighting is of this caption if this share of the caption's letters in its box are in it too. */
    private static final float SAME_TEXT = 0.7f;

    /**
     * The caption shows while this share of its letters' edges fall off by more than a level, as they do far into a
     * fade.
     */
    private static final float SHOWING = 0.7f;

    /** A ring around the letters is outline or shadow if it has this much more dark than the ring at the limit. */
    private static final float DARKER = 0.1f;

    /** Letters are usually this many times as tall as their outline is wide. */
    private static final float HEIGHT_IN_OUTLINES = 10;

    private static final int MOST_PROBES = 400;
    /**
     * The frames for which a line must stand still: a stark one, and one that is as faint as blades of grass can be.
     */
    private static final int CONFIRMED = 3;

    private static final int FAINT_CONFIRMED = 7;

    /** A contrast in levels that scenery seldom has. */
    private static final int STARK = 100;

    /** Rows of the caption area, at its whole width, since a later sighting may find more of the line. */
    private final Rect band;

    /** The band with room for the outline. */
    private final Rect padded;

    private final int height;
    private final int[] found;
    private final int[] looked;
    private final Mask letters;
    private final Mask covered = new Mask();
    private int[] probes = new int[0];
    private int sightings;
    private boolean stark;
    private long lastSighting;

    Caption(Line line, Brightness light, long number) {
        band = new Rect(0, line.box().y(), light.width(), line.box().height());
        height = line.height();
        padded = band.grow(height / 2);
        found = new int[band.area()];
        looked = new int[band.width()];
        letters = new Mask(band.width(), band.height());
        add(line, light, number);
    }

    /** Scenery that looks like text seldom stands still. Stark letters are believed as soon as they can be seen. */
    boolean isConfirmed(int framesInView) {
        return sightings >= (stark ? Math.min(CONFIRMED, framesInView) : FAINT_CONFIRMED);
    }

    long lastSighting() {
        return lastSighting;
    }

    boolean isSeenIn(Line line, Brightness light) {
        Rect shared = line.box().intersect(band);
        int[] counts = new int[2];
        letters.forEachRun((y, from, to) -> {
            for (int x = from; x < to; x++) {
                if (shared.contains(x, band.y() + y)) {
                    counts[0]++;
                    counts[1] += line.letters()
                                    .get(
                                            x - line.box().x(),
                                            band.y() + y - line.box().y())
                            ? 1
                            : 0;
                }
            }
        });
        return 4 * shared.height() >= 3 * band.height()
                && counts[1] > SAME_TEXT * counts[0]
                && 2 * counts[1] > line.letters().count()
                && showsIn(light);
    }

    void add(Line line, Brightness light, long number) {
        Rect shared = line.box().intersect(band);
        for (int x = shared.x(); x < shared.right(); x++) {
            looked[x]++;
        }
        line.letters().forEachRun((y, from, to) -> {
            int row = line.box().y() + y - band.y();
            for (int x = from; x < to && row >= 0 && row < band.height(); x++) {
                found[row * band.width() + line.box().x() + x]++;
            }
        });
        sightings++;
        stark |= line.contrast() >= STARK;
        lastSighting = number;
        // The letters soon settle, and a mask that stays put is filled more steadily.
        if (sightings <= 4 || sightings % 4 == 0) {
            settle(light);
        }
    }

    private void settle(Brightness light) {
        for (int y = 0, i = 0; y < band.height(); y++) {
            for (int x = 0; x < band.width(); x++, i++) {
                letters.data()[i] = (byte) (found[i] > AGREED * looked[x] ? 1 : 0);
            }
        }
        IntStream.Builder pairs = IntStream.builder();
        letters.forEachRun((y, from, to) -> {
            int row = (band.y() + y) * band.width();
            if (from >= 2 && to + 1 < band.width() && !letters.get(from - 2, y) && !letters.get(to + 1, y)) {
                pairs.add(row + (from + to) / 2)
                        .add(row + from - 2)
                        .add(row + (from + to) / 2)
                        .add(row + to + 1);
            }
        });
        probes = pairs.build().toArray();
        Mask roomy = new Mask(padded.width(), padded.height());
        letters.forEachRun(
                (y, from, to) -> roomy.add(new Rect(from - padded.x(), y + band.y() - padded.y(), to - from, 1)));
        Morphology.grow(roomy, outlineWidth(light) + 1, covered);
    }

    /** An outline on dark ground cannot be seen, so the usual width for the letters' size is the least. */
    private int outlineWidth(Brightness light) {
        int least = Math.max(1, Math.round(height / HEIGHT_IN_OUTLINES));
        int limit = least + Math.max(2, height / 5);
        int dark = IntStream.range(0, probes.length / 2)
                        .map(i -> light.at(probes[2 * i]))
                        .sum()
                / Math.max(1, probes.length / 2)
                / 4;
        float usual = darkShare(light, limit + 1, dark);
        int width = least;
        while (width < limit && darkShare(light, width + 1, dark) > usual + DARKER) {
            width++;
        }
        return width;
    }

    private float darkShare(Brightness light, int distance, int dark) {
        Mask ring = Morphology.grow(letters, distance)
                .retain(Morphology.grow(letters, distance - 1, covered).invert());
        int[] counts = {1, 0};
        ring.forEachRun((y, from, to) -> {
            for (int x = from; x < to; x++) {
                counts[0]++;
                counts[1] += light.at((band.y() + y) * band.width() + x) < dark ? 1 : 0;
            }
        });
        return (float) counts[1] / counts[0];
    }

    boolean showsIn(Brightness light) {
        int step = 2 * (probes.length / (2 * MOST_PROBES) | 1);
        int tried = 0;
        int falling = 0;
        for (int i = 0; i < probes.length; i += step) {
            tried++;
            falling += light.at(probes[i]) > light.at(probes[i + 1]) + 1 ? 1 : 0;
        }
        return falling > SHOWING * tried;
    }

    void cover(Rect area, Mask hole) {
        covered.forEachRun((y, from, to) ->
                hole.add(new Rect(area.x() + padded.x() + from, area.y() + padded.y() + y, to - from, 1)));
    }
}
