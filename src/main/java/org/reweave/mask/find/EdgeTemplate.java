package org.reweave.mask.find;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Levels;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Quantiles;
import org.reweave.image.Rect;
import org.reweave.image.YccConverter;
import org.reweave.image.YccImage;
import org.reweave.mask.overlay.Matte;

/**
 * A sparse gradient template: pairs of pixels across an overlay's edges, each with the step that is expected between
 * them. Gradients survive a change of scene far better than levels do, and a few hundred pairs cost next to nothing to
 * match. It is immutable.
 */
final class EdgeTemplate {
    /** Pixels between the two of a pair: enough to span an anti-aliased edge. */
    static final int GAP = 2;

    /** The grid that pairs are chosen from has about this many cells. More match more surely, and slower. */
    private static final int CELLS = 400;
    /** Fewer match anything by chance. */
    private static final int FEWEST_PAIRS = 10;

    /** A pair is kept if its step is at least this share of the strong ones', and the next in levels. */
    private static final float OF_STRONG = 0.3f;

    private static final float LEAST_STEP = 3;
    /** The quantile of the pairs that counts as strong. */
    private static final float STRONG = 0.9f;
    /** In a pair's merit: levels for a step of full opacity, and the weight of chroma, which codecs blur. */
    private static final int SLOPE_WEIGHT = 20;

    private static final float CHROMA_WEIGHT = 0.7f;
    /** In ranking places: the score is flat near a peak, where the gain is not. */
    private static final float GAIN_WEIGHT = 0.5f;
    /** A step of this share of the expected one scores half. */
    private static final float SOFT = 0.25f;
    /** Bounds a pair's gain, so that no edge of the scene dominates. */
    private static final float MOST_GAIN = 1.5f;
    /** The robust fit of opacity: its rounds, and its tolerance in levels and as a share of a step. */
    private static final int REWEIGHTINGS = 3;

    private static final int TOLERANCE = 4;
    private static final float RELATIVE_TOLERANCE = 0.15f;

    private final List<Pair> pairs;
    private final YccConverter colours;
    private final Rect extent;

    /** The level at (x + dx, y + dy) less that at (x, y) is expected to be step + slope × the latter. */
    record Pair(int channel, int x, int y, int dx, int dy, float step, float slope) {
        /** On mid-grey. */
        float typical() {
            return channel == 0 ? step + 128 * slope : step;
        }

        /** How well it tells on the scenes that there may be. */
        float merit() {
            return channel == 0
                    ? Math.abs(typical()) - SLOPE_WEIGHT * Math.min(0, slope)
                    : CHROMA_WEIGHT * Math.abs(step);
        }
    }

    /**
     * How well a frame shows the template.
     *
     * @param score 1 if every step has the expected sign and size, still high if all are faint, and 0 by chance
     * @param gain the steps' size over the expected one; it falls off smoothly with a misplacement
     * @param contrast the mean expected step in levels, which is low where an overlay has the scene's colour
     */
    record Match(float score, float gain, float contrast) {
        static final Match OUT_OF_VIEW = new Match(0, 0, 0);

        float rank() {
            return score + GAIN_WEIGHT * gain;
        }
    }

    @FunctionalInterface
    private interface Pairing {
        Pair at(int channel, int x, int y, int dx, int dy);
    }

    private EdgeTemplate(List<Pair> pairs, YccConverter colours) {
        this.pairs = pairs;
        this.colours = colours;
        extent = pairs.stream().map(pair -> Rect.around(pair.x, pair.y, GAP)).reduce(Rect.EMPTY, Rect::union);
    }

    /** The edges of an image whose top left pixel lies at the corner of a window, in some boxes of that window. */
    static EdgeTemplate of(YccImage image, Rect window, List<Rect> boxes, YccConverter colours) {
        Mask area = new Mask(image.width(), image.height());
        boxes.forEach(box -> area.add(box.shift(-window.x(), -window.y())));
        Pairing pairing = (c, x, y, dx, dy) -> {
            FloatPlane plane = image.channels()[c];
            return new Pair(c, x + window.x(), y + window.y(), dx, dy, plane.get(x + dx, y + dy) - plane.get(x, y), 0);
        };
        return new EdgeTemplate(choose(area, pairing), colours);
    }

    /** The edges that a matte would give on any scene. Each pair starts at its clearer pixel, which tells the scene. */
    static EdgeTemplate of(Matte matte, YccConverter colours) {
        Pairing pairing =
                (c, x, y, dx, dy) -> matte.alpha().get(x, y) <= matte.alpha().get(x + dx, y + dy)
                        ? pairOf(matte, c, x, y, dx, dy)
                        : pairOf(matte, c, x + dx, y + dy, -dx, -dy);
        return new EdgeTemplate(choose(Morphology.growSquare(matte.support(), GAP), pairing), colours);
    }

    private static Pair pairOf(Matte matte, int channel, int x, int y, int dx, int dy) {
        FloatPlane ink = matte.ink().channels()[channel];
        float clearer = matte.alpha().get(x, y);
        float slope = clearer > Matte.OPAQUE ? 0 : (clearer - matte.alpha().get(x + dx, y + dy)) / (1 - clearer);
        return new Pair(channel, x, y, dx, dy, ink.get(x + dx, y + dy) - (1 + slope) * ink.get(x, y), slope);
    }

    /** The best pair each way in each cell of a grid, in an order of which any beginning is an even sample. */
    private static List<Pair> choose(Mask area, Pairing pairing) {
        int side = Math.max(2, (int) Math.round(Math.sqrt((double) area.count() / CELLS)));
        int columns = area.width() / side + 1;
        Pair[] best = new Pair[2 * columns * (area.height() / side + 1)];
        // In a large cell, every second row holds as good a pair as any.
        int rowStep = side > 6 ? 2 : 1;
        area.forEachRun(0, area.height() - GAP, (y, from, to) -> {
            for (int x = from; x < Math.min(to, area.width() - GAP) && y % rowStep == 0; x++) {
                for (int way = 0; way < 2; way++) {
                    int cell = 2 * (y / side * columns + x / side) + way;
                    for (int c = 0; c < YccImage.CHANNELS; c++) {
                        Pair pair = pairing.at(c, x, y, GAP * (1 - way), GAP * way);
                        best[cell] = best[cell] == null || pair.merit() > best[cell].merit() ? pair : best[cell];
                    }
                }
            }
        });
        List<Pair> all = Stream.of(best).filter(Objects::nonNull).toList();
        float least = Math.max(
                LEAST_STEP,
                OF_STRONG * new Quantiles().of(all.size(), k -> all.get(k).merit(), STRONG));
        List<Pair> kept = new ArrayList<>(
                all.stream().filter(pair -> pair.merit() >= least).toList());
        Collections.shuffle(kept, new Random(1));
        return List.copyOf(kept);
    }

    List<Pair> pairs() {
        return pairs;
    }

    Rect extent() {
        return extent;
    }

    boolean isUsable() {
        return pairs.size() >= FEWEST_PAIRS;
    }

    Match match(Frame frame, int x, int y) {
        return match(frame, x, y, pairs.size());
    }

    /** From no more than so many pairs. */
    Match match(Frame frame, int x, int y, int most) {
        Rect inside = frame.format().bounds().grow(-GAP);
        float agreement = 0;
        float perfect = 0;
        float product = 0;
        float energy = 0;
        float contrast = 0;
        int seen = 0;
        for (int k = 0; k < Math.min(most, pairs.size()); k++) {
            Pair pair = pairs.get(k);
            if (inside.contains(x + pair.x, y + pair.y)) {
                float first = colours.at(frame, pair.channel, x + pair.x, y + pair.y);
                float step = colours.at(frame, pair.channel, x + pair.x + pair.dx, y + pair.y + pair.dy) - first;
                float expected = pair.step + pair.slope * first;
                float size = Math.abs(expected);
                float signed = expected < 0 ? -step : step;
                agreement += size * signed / (Math.abs(step) + SOFT * size + 1);
                perfect += size * size / ((1 + SOFT) * size + 1);
                product += size * Levels.clamp(signed, -size, MOST_GAIN * size);
                energy += size * size;
                contrast += size;
                seen++;
            }
        }
        return seen < FEWEST_PAIRS || energy == 0
                ? Match.OUT_OF_VIEW
                : new Match(agreement / perfect, product / energy, contrast / seen);
    }

    /** The opacity at which a frame shows the template, by least squares that give the scene's edges little weight. */
    float opacity(Frame frame, int x, int y, float start) {
        Rect inside = frame.format().bounds().grow(-GAP);
        float[] steps = new float[pairs.size()];
        float[] expected = new float[pairs.size()];
        for (int k = 0; k < steps.length; k++) {
            Pair pair = pairs.get(k);
            if (inside.contains(x + pair.x, y + pair.y)) {
                float first = colours.at(frame, pair.channel, x + pair.x, y + pair.y);
                steps[k] = colours.at(frame, pair.channel, x + pair.x + pair.dx, y + pair.y + pair.dy) - first;
                expected[k] = pair.step + pair.slope * first;
            }
        }
        float opacity = start;
        for (int round = 0; round < REWEIGHTINGS; round++) {
            float product = 0;
            float energy = 1e-3f;
            for (int k = 0; k < steps.length; k++) {
                float residual = steps[k] - opacity * expected[k];
                float tolerance = TOLERANCE + RELATIVE_TOLERANCE * Math.abs(expected[k]);
                float weight = expected[k] / (1 + residual * residual / (tolerance * tolerance));
                product += weight * steps[k];
                energy += weight * expected[k];
            }
            opacity = product / energy;
        }
        return opacity;
    }
}
