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
 * Segments a logo by its persistent edges: the median gradients that stand out from those of its surroundings. They
 * are integrated, as in Dekel and others, "On the Effectiveness of Visible Watermarks" (2017), which tells the logo's
 * body from the gaps in it. Where the scene is still, only edges that are stronger than the scene's are found.
 */
final class LogoSegmenter {
    /** In levels: the faintest edge, and the faintest part of a body. */
    private static final float LEAST_EDGE = 2.5f;

    private static final float LEAST_BODY = 3;

    /** An edge is this many times the quantile below of the surroundings' edges. */
    private static final float OVER_SURROUNDINGS = 2.5f;

    private static final float SURROUNDINGS = 0.75f;

    /** Edges that are joined to the scene's are tried again at so many levels, which rise by this factor. */
    private static final float LEVEL_STEP = 1.5f;

    private static final int LEVELS = 6;

    /** Parts of one logo lie at most this share of a line's height apart. */
    private static final double GAP = 0.9;

    /** Beside letters in a still scene, an emblem's edges are between these multiples of theirs. */
    private static final float WEAKEST_IN_STILL = 0.35f;

    private static final float STRONGEST_IN_STILL = 3;

    /** An animated edge varies this many times as much as the surroundings' do, and the next besides, in levels². */
    private static final float ANIMATED = 2;

    private static final float LEAST_VARIANCE = 60;
    /** Frames over which the scene's motion is measured. */
    private static final int MOTION_SAMPLES = 8;
    /** An edge has at least this share of the seed's strong ones, which are the next quantile. */
    private static final float OF_STRONG = 0.08f;

    private static final float STRONG = 0.95f;
    /** The same for a tile, which has no surroundings: factors, and the quantiles that they multiply. */
    private static final float TILE_OF_STRONG = 0.15f;

    private static final float TILE_STRONG = 0.99f;
    private static final float TILE_OVER_NOISE = 3.5f;
    private static final float TILE_NOISE = 0.4f;
    /** Groups of fewer edge pixels are noise: in a tile, and in a logo. */
    private static final int LEAST_TILE_GROUP = 12;

    private static final int LEAST_GROUP = 6;
    /** Local noise is a mean within this many line heights, in which the whole window's has the next weight. */
    private static final double NOISE_RADIUS = 0.6;

    private static final float NOISE_PRIOR = 0.05f;
    /** In line heights: the gaps in an outline that are closed, and the margin that is integrated around it. */
    private static final double CLOSING = 0.12;

    private static final double MARGIN = 0.08;
    /** The quantile of the letters' pixels that lies on their edges. */
    private static final float LETTER_EDGE = 0.85f;
    /** A further part has this share of the edges found so far, taken at the next quantile. */
    private static final float OF_FOUND = 0.4f;

    private static final float FOUND_EDGE = 0.9f;
    /** In a still scene, a part lies among the letters by this share, or is level with them to the next. */
    private static final double AMONG = 0.9;

    private static final double IN_LINE = 0.8;
    /** Animated parts lie within this many line heights, and are judged against the next quantile of the rest. */
    private static final double ANIMATION_RADIUS = 0.4;

    private static final float USUAL_VARIANCE = 0.97f;

    private final MattingInput input;
    private final boolean still;
    private final Gradients gradients;
    private final Workers workers;
    private final Rect inner;

    /** Each pixel's strongest edge, in multiples of its channel's threshold. */
    private final FloatPlane edges;

    private final float[] noise = new float[YccImage.CHANNELS];

    LogoSegmenter(MattingInput input, Workers workers) {
        this.input = input;
        this.workers = workers;
        gradients = Gradients.medianOf(input.samples(), workers);
        List<YccImage> samples = input.samples();
        List<FloatPlane> some = IntStream.range(0, Math.min(MOTION_SAMPLES, samples.size()))
                .mapToObj(k -> samples.get(k * samples.size() / Math.min(MOTION_SAMPLES, samples.size()))
                        .luma())
                .toList();
        still = !SceneChange.around(input.seed(), some, SceneChange.Steps.ALL).hasMoved();
        inner = input.bounds().grow(-2);
        edges = new FloatPlane(input.bounds().width(), input.bounds().height());
        Mask seed = input.blank().add(input.seed());
        Mask surroundings = seed.copy().invert();
        Quantiles quantiles = new Quantiles(4096);
        for (int c = 0; c < noise.length; c++) {
            FloatPlane magnitude = gradients.magnitude(c);
            noise[c] = quantiles.of(magnitude, surroundings, SURROUNDINGS);
            float threshold = Math.max(
                    Math.max(LEAST_EDGE, OVER_SURROUNDINGS * noise[c]),
                    OF_STRONG * quantiles.of(magnitude, seed, STRONG));
            Filters.keepLarger(
                    edges.data(), Filters.scaled(magnitude, 1 / threshold).data(), edges.size());
        }
    }

    /** Whatever is persistent in samples of many scenes, with what it encloses. */
    static Mask allEdges(MattingInput input, Workers workers) {
        FloatPlane magnitude = Gradients.medianOf(input.samples(), workers).magnitude(0);
        Quantiles quantiles = new Quantiles(4096);
        float least = Math.max(
                TILE_OF_STRONG * quantiles.of(magnitude, TILE_STRONG),
                TILE_OVER_NOISE * quantiles.of(magnitude, TILE_NOISE));
        Mask edges = Blob.select(
                new Mask().above(magnitude, Math.max(LEAST_EDGE, least)), blob -> blob.area() >= LEAST_TILE_GROUP);
        return Morphology.close(edges, Math.max(1, input.lineHeight() / 40));
    }

    /**
     * How strong the scene's persistent edges are near each pixel, in levels. That is near zero if it has moved far.
     */
    YccImage noiseAround(Mask support) {
        FloatPlane outside = new FloatPlane();
        support.copy().invert().toFloats(outside);
        int radius = input.pixels(NOISE_RADIUS);
        float[] shares = Filters.boxMean(outside, radius).data();
        YccImage local = new YccImage(support.width(), support.height());
        for (int c = 0; c < YccImage.CHANNELS; c++) {
            float[] sums = Filters.boxMean(gradients.magnitude(c).fill(support, 0), radius)
                    .data();
            for (int i = 0; i < sums.length; i++) {
                local.data(c)[i] = (sums[i] + NOISE_PRIOR * noise[c]) / (shares[i] + NOISE_PRIOR);
            }
        }
        return local;
    }

    /** Whether the scene around the logo stays as it is. */
    boolean isStill() {
        return still;
    }

    /** The logo's pixels. Letters that are known to belong to it may be given. */
    Mask segment(Mask letters) {
        Mask found = edgesNear(letters);
        Mask region = Morphology.grow(
                        Morphology.fillEnclosed(Morphology.close(found, input.pixels(CLOSING))),
                        input.pixels(MARGIN) + 1)
                .retain(input.blank().add(inner));
        YccImage body = gradients.integrate(region, workers);
        YccImage none = new YccImage(region.width(), region.height());
        float least = Math.max(LEAST_BODY, OVER_SURROUNDINGS * noise[0]);
        region.forEachIndex(i -> found.data()[i] |= (byte) (body.distance(none, i) > least ? 1 : 0));
        return found;
    }

    /** The groups of edges that lie wholly in the window, and in the seed or near others that are taken. */
    private Mask edgesNear(Mask letters) {
        float ofLetters = new Quantiles().of(edges, letters, LETTER_EDGE);
        List<Blob> groups = groups(still ? Math.max(1, WEAKEST_IN_STILL * ofLetters) : 1, ofLetters);
        Mask seed = input.blank().add(input.seed());
        Mask found = letters.copy();
        groups.stream().filter(blob -> blob.touches(seed)).forEach(blob -> blob.addTo(found));
        float least = OF_FOUND * new Quantiles().of(edges, found, FOUND_EDGE);
        for (int round = 0; round < (still ? 1 : 3); round++) {
            Mask near = Morphology.grow(found, input.pixels(GAP));
            groups.stream()
                    .filter(blob -> blob.touches(near) && blob.area() >= input.lineHeight() && peak(blob) > least)
                    .forEach(blob -> blob.addTo(found));
        }
        return found;
    }

    private List<Blob> groups(float lowest, float ofLetters) {
        List<Blob> groups = new ArrayList<>();
        Mask joined = input.blank().invert();
        for (int level = 0; level < LEVELS && !joined.isEmpty(); level++) {
            Mask above = new Mask()
                    .above(edges, lowest * (float) Math.pow(LEVEL_STEP, level))
                    .retain(joined);
            eraseLongLines(above);
            joined = input.blank();
            for (Blob blob : Blob.allIn(above)) {
                if (blob.extent().shareIn(inner) < 1 || (still && !suitsLetters(blob, ofLetters))) {
                    blob.addTo(joined);
                } else if (blob.area() >= LEAST_GROUP) {
                    groups.add(blob);
                }
            }
        }
        return groups;
    }

    /** In a still scene, an emblem is told by being about as strong as the letters, and in line with them. */
    private boolean suitsLetters(Blob blob, float ofLetters) {
        if (input.lines().isEmpty()) {
            return true;
        }
        Rect box = blob.extent();
        Rect text = TextLine.around(input.lines());
        int lineHeight = input.lineHeight();
        boolean among = box.shareIn(text.grow(lineHeight / 4)) > AMONG;
        boolean compact = box.longSide() <= 3 * box.shortSide() && box.shortSide() >= lineHeight / 3;
        boolean beside = Math.abs(box.y() + box.bottom() - text.y() - text.bottom())
                        <= Math.max(lineHeight, text.height()) * IN_LINE
                && box.shareIn(text) < 0.5;
        boolean stacked = Math.abs(box.x() + box.right() - text.x() - text.right()) <= lineHeight;
        return peak(blob) <= STRONGEST_IN_STILL * ofLetters && (among || (compact && (beside || stacked)));
    }

    /** The pixels near a logo whose edges come and go far more than the surroundings' do: its animated parts. */
    Mask animated(Mask support) {
        FloatPlane variance = new FloatPlane(support.width(), support.height());
        int width = support.width();
        for (YccImage sample : input.samples()) {
            float[] luma = sample.data(0);
            for (int i = 0; i < variance.size() - width; i++) {
                float across = luma[i + 1] - luma[i] - gradients.across().data(0)[i];
                float down = luma[i + width] - luma[i] - gradients.down().data(0)[i];
                variance.data()[i] +=
                        (across * across + down * down) / input.samples().size();
            }
        }
        Mask near = Morphology.grow(support, input.pixels(ANIMATION_RADIUS));
        float usual = new Quantiles(4096)
                .of(variance, near.copy().invert().retain(input.blank().add(inner)), USUAL_VARIANCE);
        Mask varying =
                new Mask().above(variance, ANIMATED * usual + LEAST_VARIANCE).retain(near);
        return Morphology.grow(Blob.select(varying, blob -> blob.touches(support)), 2);
    }

    private float peak(Blob blob) {
        float[] peak = {0};
        blob.forEachPixel((x, y) -> peak[0] = Math.max(peak[0], edges.get(x, y)));
        return peak[0];
    }

    /** Takes out straight edges that come in from the window's sides, as those of a black bar do. */
    private static void eraseLongLines(Mask edges) {
        int width = edges.width();
        int height = edges.height();
        Mask longLines = new Mask(width, height);
        for (int y = 0; y < height; y++) {
            if (edges.nextClear(0, y) > width / 10 && edges.get(width - 1, y)) {
                longLines.addRun(y, 0, width);
            }
        }
        for (int x = 0; x < width; x++) {
            int column = x;
            if (edges.get(x, height - 2)
                    && IntStream.rangeClosed(1, height / 10).allMatch(y -> edges.get(column, y))) {
                longLines.add(new Rect(x, 0, 1, height));
            }
        }
        edges.remove(longLines);
    }
}
