package org.reweave.mask.matting;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.reweave.compute.Workers;
import org.reweave.image.Blob;
import org.reweave.image.Filters;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Quantiles;
import org.reweave.image.Rect;
import org.reweave.image.YccImage;
import org.reweave.mask.detect.TextLine;

/**
 * Outlines a logo by its steady edges: the median gradients that stand out from those of its surroundings. They are
 * integrated, as in Dekel and others, "On the Effectiveness of Visible Watermarks" (2017), which tells the logo's body
 * from the gaps in it. Where the scene is still, only edges that are stronger than the scene's are found.
 */
final class SteadyOutliner {
    /** In levels: the faintest edge, and the faintest part of a body. */
    private static final float LEAST_EDGE = 2.5f;

    private static final float LEAST_BODY = 3;

    /** An edge is this many times the quantile below of the surroundings' edges. */
    private static final float OVER_SURROUNDINGS = 2.5f;

    private static final float SURROUNDINGS = 0.75f;

    /** Edges that are joined to the scene's are tried again at levels that rise by this factor. */
    private static final float LEVEL_STEP = 1.5f;

    private static final int LEVELS = 6;

    /** Parts of one logo lie at most this share of a line's height apart. */
    private static final double GAP = 0.9;

    /** Beside letters in a still scene, an emblem's edges are between these multiples of theirs. */
    private static final float WEAKEST_IN_STILL = 0.35f;

    private static final float STRONGEST_IN_STILL = 3;

    /** An animated edge varies this many times as much as the surroundings' do, and the next besides, in levels². */
    private static final float RESTLESS = 2;

    private static final float LEAST_UNREST = 60;

    private final Evidence evidence;
    private final boolean still;
    private final Gradients gradients;
    private final Workers workers;
    private final Rect inner;

    /** Each pixel's strongest edge, in multiples of its channel's threshold. */
    private final FloatPlane edges;

    private final float[] noise = new float[YccImage.CHANNELS];

    SteadyOutliner(Evidence evidence, Workers workers) {
        this.evidence = evidence;
        this.workers = workers;
        gradients = Gradients.medianOf(evidence.samples(), workers);
        List<YccImage> samples = evidence.samples();
        List<FloatPlane> some = IntStream.range(0, Math.min(8, samples.size()))
                .mapToObj(k -> samples.get(k * samples.size() / Math.min(8, samples.size()))
                        .luma())
                .toList();
        still = !SceneChange.around(evidence.seed(), some, SceneChange.Steps.ALL)
                .hasMoved();
        inner = evidence.bounds().grow(-2);
        edges = new FloatPlane(evidence.bounds().width(), evidence.bounds().height());
        Mask seed = evidence.blank().add(evidence.seed());
        Mask surroundings = seed.copy().invert();
        Quantiles quantiles = new Quantiles(4096);
        for (int c = 0; c < noise.length; c++) {
            FloatPlane magnitude = gradients.magnitude(c);
            noise[c] = quantiles.of(magnitude, surroundings, SURROUNDINGS);
            float threshold = Math.max(
                    Math.max(LEAST_EDGE, OVER_SURROUNDINGS * noise[c]), 0.08f * quantiles.of(magnitude, seed, 0.95f));
            Filters.keepLarger(
                    edges.data(), Filters.scaled(magnitude, 1 / threshold).data(), edges.size());
        }
    }

    /** Whatever is steady in samples of many scenes, with what it encloses. */
    static Mask allEdges(Evidence evidence, Workers workers) {
        FloatPlane magnitude = Gradients.medianOf(evidence.samples(), workers).magnitude(0);
        Quantiles quantiles = new Quantiles(4096);
        float least = Math.max(0.15f * quantiles.of(magnitude, 0.99f), 3.5f * quantiles.of(magnitude, 0.4f));
        Mask edges = Blob.select(new Mask().above(magnitude, Math.max(LEAST_EDGE, least)), blob -> blob.area() >= 12);
        return Morphology.close(edges, Math.max(1, evidence.unit() / 40));
    }

    /** How strong the scene's steady edges are near each pixel, in levels. That is near zero if it has moved far. */
    YccImage noiseAround(Mask support) {
        FloatPlane outside = new FloatPlane();
        support.copy().invert().toFloats(outside);
        int radius = evidence.pixels(0.6);
        float[] shares = Filters.boxMean(outside, radius).data();
        YccImage local = new YccImage(support.width(), support.height());
        for (int c = 0; c < YccImage.CHANNELS; c++) {
            float[] sums = Filters.boxMean(gradients.magnitude(c).fill(support, 0), radius)
                    .data();
            for (int i = 0; i < sums.length; i++) {
                local.data(c)[i] = (sums[i] + 0.05f * noise[c]) / (shares[i] + 0.05f);
            }
        }
        return local;
    }

    /** Whether the scene around the logo stays as it is. */
    boolean isStill() {
        return still;
    }

    /** The logo's pixels. Letters that are known to belong to it may be given. */
    Mask outline(Mask letters) {
        Mask found = edgesNear(letters);
        Mask region = Morphology.grow(
                        Morphology.fillEnclosed(Morphology.close(found, evidence.pixels(0.12))),
                        evidence.pixels(0.08) + 1)
                .retain(evidence.blank().add(inner));
        YccImage body = gradients.integrate(region, workers);
        YccImage none = new YccImage(region.width(), region.height());
        float least = Math.max(LEAST_BODY, 2.5f * noise[0]);
        region.forEachIndex(i -> found.data()[i] |= (byte) (body.distance(none, i) > least ? 1 : 0));
        return found;
    }

    /** The groups of edges that lie wholly in the window, and in the seed or near others that are taken. */
    private Mask edgesNear(Mask letters) {
        float ofLetters = new Quantiles().of(edges, letters, 0.85f);
        List<Blob> groups = groups(still ? Math.max(1, WEAKEST_IN_STILL * ofLetters) : 1, ofLetters);
        Mask seed = evidence.blank().add(evidence.seed());
        Mask found = letters.copy();
        groups.stream().filter(blob -> blob.touches(seed)).forEach(blob -> blob.addTo(found));
        float least = 0.4f * new Quantiles().of(edges, found, 0.9f);
        for (int round = 0; round < (still ? 1 : 3); round++) {
            Mask near = Morphology.grow(found, evidence.pixels(GAP));
            groups.stream()
                    .filter(blob -> blob.touches(near) && blob.area() >= evidence.unit() && peak(blob) > least)
                    .forEach(blob -> blob.addTo(found));
        }
        return found;
    }

    private List<Blob> groups(float lowest, float ofLetters) {
        List<Blob> groups = new ArrayList<>();
        Mask joined = evidence.blank().invert();
        for (int level = 0; level < LEVELS && !joined.isEmpty(); level++) {
            Mask above = new Mask()
                    .above(edges, lowest * (float) Math.pow(LEVEL_STEP, level))
                    .retain(joined);
            eraseRules(above);
            joined = evidence.blank();
            for (Blob blob : Blob.allIn(above)) {
                if (blob.extent().shareIn(inner) < 1 || (still && !suitsLetters(blob, ofLetters))) {
                    blob.addTo(joined);
                } else if (blob.area() >= 6) {
                    groups.add(blob);
                }
            }
        }
        return groups;
    }

    /** In a still scene, an emblem is told by being about as strong as the letters, and in line with them. */
    private boolean suitsLetters(Blob blob, float ofLetters) {
        if (evidence.lines().isEmpty()) {
            return true;
        }
        Rect box = blob.extent();
        Rect text = TextLine.around(evidence.lines());
        int unit = evidence.unit();
        boolean among = box.shareIn(text.grow(unit / 4)) > 0.9;
        boolean shapely = box.longSide() <= 3 * box.shortSide() && box.shortSide() >= unit / 3;
        boolean beside =
                Math.abs(box.y() + box.bottom() - text.y() - text.bottom()) <= Math.max(unit, text.height()) * 0.8
                        && box.shareIn(text) < 0.5;
        boolean stacked = Math.abs(box.x() + box.right() - text.x() - text.right()) <= unit;
        return peak(blob) <= STRONGEST_IN_STILL * ofLetters && (among || (shapely && (beside || stacked)));
    }

    /** The pixels near a logo whose edges come and go far more than the surroundings' do: its animated parts. */
    Mask animated(Mask support) {
        FloatPlane unrest = new FloatPlane(support.width(), support.height());
        int width = support.width();
        for (YccImage sample : evidence.samples()) {
            float[] luma = sample.data(0);
            for (int i = 0; i < unrest.size() - width; i++) {
                float across = luma[i + 1] - luma[i] - gradients.across().data(0)[i];
                float down = luma[i + width] - luma[i] - gradients.down().data(0)[i];
                unrest.data()[i] +=
                        (across * across + down * down) / evidence.samples().size();
            }
        }
        Mask near = Morphology.grow(support, evidence.pixels(0.4));
        float usual = new Quantiles(4096)
                .of(unrest, near.copy().invert().retain(evidence.blank().add(inner)), 0.97f);
        Mask restless =
                new Mask().above(unrest, RESTLESS * usual + LEAST_UNREST).retain(near);
        return Morphology.grow(Blob.select(restless, blob -> blob.touches(support)), 2);
    }

    private float peak(Blob blob) {
        float[] peak = {0};
        blob.forEachPixel((x, y) -> peak[0] = Math.max(peak[0], edges.get(x, y)));
        return peak[0];
    }

    /** Takes out straight edges that come in from the window's sides, as those of a black bar do. */
    private static void eraseRules(Mask edges) {
        int width = edges.width();
        int height = edges.height();
        Mask rules = new Mask(width, height);
        for (int y = 0; y < height; y++) {
            if (edges.nextClear(0, y) > width / 10 && edges.get(width - 1, y)) {
                rules.addRun(y, 0, width);
            }
        }
        for (int x = 0; x < width; x++) {
            int column = x;
            if (edges.get(x, height - 2)
                    && IntStream.rangeClosed(1, height / 10).allMatch(y -> edges.get(column, y))) {
                rules.add(new Rect(x, 0, 1, height));
            }
        }
        edges.remove(rules);
    }
}
