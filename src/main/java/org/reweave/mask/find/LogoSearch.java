package org.reweave.mask.find;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.reweave.concurrent.Cancellation;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.image.YccConverter;
import org.reweave.mask.overlay.Keyframe;
import org.reweave.mask.overlay.Matte;

/**
 * Seeks a matte anywhere in one frame: by correlating the signs of its edges on a level of a pyramid where it is small,
 * and then refining the best places at full size. For one thread.
 */
final class LogoSearch {
    /** A matte is correlated where its sides have no fewer pixels than these. */
    private static final int LEAST_LONG_SIDE = 36;

    private static final int LEAST_SHORT_SIDE = 9;
    /** The pairs that are correlated, and the peaks that are kept at each scale. Each costs a pass. */
    private static final int PAIRS = 96;

    private static final int PEAKS = 4;

    /** A step of this many levels counts half as much as a very large one. */
    private static final float SOFT = 5;

    /** Each scale that is tried is this many times the one before, from a share of the picture's long side on. */
    private static final float SCALE_STEP = 1.045f;

    private static final float SMALLEST = 0.025f;

    /** What a match must score. Many scales give chance many more tries. */
    static final float FOUND = 0.55f;

    private static final float FOUND_AT_ANY_SCALE = 0.66f;

    /** A match at the artwork's own scale that scores this ends the search. */
    private static final float CERTAIN = 0.85f;
    /** What a match's merit gains for each factor of e in its area. */
    private static final double SIZE_WEIGHT = 0.03;
    /** Artwork with a shorter long side has too few edges to be recognised. */
    private static final int SMALLEST_PIXELS = 24;
    /** As a share of the scale: about half of a step of the search. */
    private static final float FIRST_REFINEMENT = 0.02f;
    /** The radius of non-maximum suppression, in the level's pixels. */
    private static final int SUPPRESSED = 4;

    private final Frame frame;
    private final YccConverter colours;
    private final Map<Integer, FloatPlane[]> signsByLevel = new HashMap<>();

    /** A matte as it is in the frame, and its place. */
    private record Found(Matte matte, float scale, TemplateTracker.Peak peak) {
        /** Of two good matches, the larger is the less likely by chance. */
        double merit() {
            return peak.match().score() + SIZE_WEIGHT * Math.log(matte.bounds().area());
        }
    }

    private record Coarse(float scale, int level, int x, int y, float score) {}

    LogoSearch(Frame frame, YccConverter colours) {
        this.frame = frame;
        this.colours = colours;
    }

    /** The places that show a matte as it is, best first. */
    List<TemplateTracker.Peak> places(Matte matte, EdgeTemplate template) {
        return correlate(matte, 1).stream()
                .map(coarse -> TemplateTracker.search(template, frame, coarse.x, coarse.y, (1 << coarse.level) + 1))
                .filter(peak -> peak.match().score() >= FOUND)
                .sorted(Comparator.comparingDouble(peak -> -peak.match().score()))
                .toList();
    }

    Optional<ArtworkFit.Fitted> atAnyScale(Matte artwork) {
        return roughly(artwork).map(found -> {
            TemplateTracker.Peak peak = found.peak;
            float opacity = EdgeTemplate.of(found.matte, colours)
                    .opacity(frame, peak.x(), peak.y(), peak.match().gain());
            return ArtworkFit.of(artwork, found.scale, new Keyframe(0, peak.x(), peak.y(), opacity), frame, colours);
        });
    }

    private Optional<Found> roughly(Matte artwork) {
        Rect picture = frame.format().bounds();
        Rect own = artwork.bounds();
        Optional<Found> asItIs = places(artwork, EdgeTemplate.of(artwork, colours)).stream()
                .findFirst()
                .map(peak -> new Found(artwork, 1, peak));
        if (asItIs.filter(found -> found.peak.match().score() >= CERTAIN).isPresent()) {
            return asItIs;
        }
        float largest = Math.min((float) picture.width() / own.width(), (float) picture.height() / own.height());
        float smallest = Math.max(
                Math.max(SMALLEST_PIXELS, SMALLEST * picture.longSide()) / own.longSide(),
                (float) LEAST_SHORT_SIDE / own.shortSide());
        List<Coarse> peaks = new ArrayList<>();
        for (float scale = smallest; scale <= largest * SCALE_STEP; scale *= SCALE_STEP) {
            Cancellation.check();
            peaks.addAll(correlate(artwork, scale));
        }
        Stream<Found> scaled = peaks.stream()
                .sorted(Comparator.comparingDouble(coarse -> -coarse.score))
                .limit(2 * PEAKS)
                .map(coarse -> at(artwork, coarse.scale, coarse.x, coarse.y, (1 << coarse.level) + 2));
        return Stream.concat(asItIs.stream(), scaled)
                .max(Comparator.comparingDouble(Found::merit))
                .map(found -> refineScale(artwork, found))
                .filter(found -> found.peak.match().score() >= FOUND_AT_ANY_SCALE);
    }

    private Found at(Matte artwork, float scale, int x, int y, int radius) {
        Matte matte = scale == 1 ? artwork : artwork.placed(scale, 0, 0).times(1);
        return new Found(matte, scale, TemplateTracker.search(EdgeTemplate.of(matte, colours), frame, x, y, radius));
    }

    /** Halves the step until it moves the matte's ends by about a pixel. */
    private Found refineScale(Matte artwork, Found start) {
        Found best = start;
        for (float step = FIRST_REFINEMENT; step * start.matte.bounds().longSide() > 1.5f; step /= 2) {
            Found centre = best;
            for (float scale : new float[] {centre.scale * (1 - step), centre.scale * (1 + step)}) {
                int x = centre.peak.x()
                        + Math.round((centre.scale - scale) * artwork.bounds().width() / 2);
                int y = centre.peak.y()
                        + Math.round((centre.scale - scale) * artwork.bounds().height() / 2);
                Found tried = at(artwork, scale, x, y, 2);
                best = tried.peak.match().rank() > best.peak.match().rank() ? tried : best;
            }
        }
        return best;
    }

    private List<Coarse> correlate(Matte matte, float scale) {
        Rect size = matte.bounds();
        int level = Math.max(
                0,
                Math.getExponent(scale
                        * Math.min(
                                (float) size.longSide() / LEAST_LONG_SIDE,
                                (float) size.shortSide() / LEAST_SHORT_SIDE)));
        Matte small = matte.placed(Math.scalb(scale, -level), 0, 0);
        FloatPlane[] signs = signsByLevel.computeIfAbsent(level, this::signsAt);
        int width = signs[0].width();
        // The matte's clear border may overhang the picture.
        int count = signs[0].size() - (small.bounds().height() - 1) * width;
        List<EdgeTemplate.Pair> pairs = EdgeTemplate.of(small, colours).pairs().stream()
                .filter(pair -> pair.channel() == 0)
                .limit(PAIRS)
                .toList();
        if (count <= 0 || small.bounds().width() > width || pairs.isEmpty()) {
            return List.of();
        }
        float[] scores = new float[count];
        float[] shifted = new float[count];
        for (EdgeTemplate.Pair pair : pairs) {
            int start = Math.min(pair.y(), pair.y() + pair.dy()) * width + Math.min(pair.x(), pair.x() + pair.dx());
            System.arraycopy(signs[pair.dx() == 0 ? 1 : 0].data(), start, shifted, 0, count);
            addTimes(scores, shifted, Math.signum(pair.typical() * (pair.dx() + pair.dy())));
        }
        List<Coarse> peaks = new ArrayList<>();
        for (int k = 0; k < PEAKS; k++) {
            int best = 0;
            for (int i = 1; i < count; i++) {
                best = scores[i] > scores[best] ? i : best;
            }
            float score = scores[best] / (float) Math.sqrt(pairs.size());
            peaks.add(new Coarse(scale, level, (best % width) << level, (best / width) << level, score));
            for (int row = best - SUPPRESSED * width; row <= best + SUPPRESSED * width; row += width) {
                int from = Math.max(0, Math.min(count, row - SUPPRESSED));
                Arrays.fill(scores, from, Math.max(0, Math.min(count, row + SUPPRESSED + 1)), -PAIRS);
            }
        }
        return peaks;
    }

    private static void addTimes(float[] sums, float[] values, float factor) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += factor * values[i];
        }
    }

    private FloatPlane[] signsAt(int level) {
        return EdgeSigns.of(frame, level, EdgeTemplate.GAP, SOFT);
    }
}
