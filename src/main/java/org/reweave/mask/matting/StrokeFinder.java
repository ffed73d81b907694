package org.reweave.mask.matting;

import java.util.List;
import org.reweave.image.Blob;
import org.reweave.image.Filters;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Quantiles;
import org.reweave.image.Rect;
import org.reweave.image.YccImage;
import org.reweave.mask.detect.TextLine;

/** Finds the strokes of letters: the ridges of a top-hat transform, bright or dark, that persist over time. */
final class StrokeFinder {
    /** Strokes are narrower than twice this share of a line's height. */
    private static final double STROKE_RADIUS = 0.22;

    /**
     * The detector may miss letters at a line's ends, and accents beside it. A line goes on over gaps of this share of
     * its height, and reaches the next share beyond its sides.
     */
    private static final double WORD_GAP = 0.9;

    private static final double ACROSS = 0.22;

    /** The quantile of a line's ridges that lies inside its strokes. */
    private static final float PLATEAU = 0.93f;

    /** A stroke is at least this share of the highest ridge near it, and of the line's plateau. */
    private static final float OF_NEARBY = 0.45f;

    private static final float OF_PLATEAU = 0.3f;

    /** Where letters are less sure to be, a ridge must reach this share of the plateau. */
    private static final float STRONG = 0.65f;

    /** Levels within this share of the plateau are the same. */
    private static final float SAME_INK = 0.03f;

    /** A scene that changes by less than this, in levels, keeps its ridges through the samples. */
    private static final float LEAST_CHANGE = 6;

    /** Colour is blurred by codecs, so it is chosen over luma only if it is this much clearer. */
    private static final float CHROMA_WEIGHT = 0.5f;

    /** Bright letters in a dark outline are the commonest, and their outline is a ridge as well. */
    private static final float BRIGHT_WEIGHT = 1.3f;

    /** The least range of levels in a line of such letters. */
    private static final float OUTLINED = 160;
    /** The share at each end that is left out of a line's range of levels. */
    private static final float OUTLIERS = 0.03f;
    /** From this share of the plateau on, a pixel is on a ridge's crest. */
    private static final float CREST = 0.95f;
    /** Ridges are near each other within this share of a line's height. */
    private static final double NEARBY = 0.4;
    /** Quantiles: of a pixel's change over time, of the cores' contrast to the scene, and of the strokes' level. */
    private static final float USUAL_CHANGE = 0.6f;

    private static final float CORE_CONTRAST = 0.7f;
    private static final float INK_LEVEL = 0.75f;
    /** With less contrast than this share of the plateau, colour cannot tell strokes from the scene. */
    private static final float LEAST_CONTRAST = 0.15f;

    private final MattingInput input;
    private final YccImage mean;
    private final Mask inLines;
    private final Mask zone;
    private final Quantiles quantiles = new Quantiles(4096);

    /** One channel and sign, in which letters are bright: its lowest level over time, and that level's ridges. */
    record Ridges(int channel, int sign, FloatPlane levels, FloatPlane heights, float plateau) {}

    StrokeFinder(MattingInput input, YccImage mean) {
        this.input = input;
        this.mean = mean;
        inLines = input.inLines();
        zone = input.blank();
        for (TextLine line : input.lines()) {
            int along = input.bounds().longSide();
            int across = (int) Math.ceil(ACROSS * line.size());
            zone.add(
                    line.isUpright()
                            ? line.box().grow(across, along)
                            : line.box().grow(along, across));
        }
    }

    /** The channel and sign in which the letters stand out best. */
    Ridges clearest() {
        int bestChannel = 0;
        int bestSign = 1;
        float best = 0;
        for (int channel = 0; channel < YccImage.CHANNELS; channel++) {
            FloatPlane plane = mean.channels()[channel];
            float spread = quantiles.of(plane, inLines, 1 - OUTLIERS) - quantiles.of(plane, inLines, OUTLIERS);
            for (int sign = 1; sign >= -1 && (channel == 0 || CHROMA_WEIGHT * spread > best); sign -= 2) {
                float clarity = clarity(Filters.scaled(plane, sign)) * (channel > 0 ? CHROMA_WEIGHT : 1);
                clarity *= channel == 0 && sign > 0 && spread > OUTLINED ? BRIGHT_WEIGHT : 1;
                if (clarity > best) {
                    best = clarity;
                    bestChannel = channel;
                    bestSign = sign;
                }
            }
        }
        return ridges(bestChannel, bestSign);
    }

    /** The gaps between bare letters are ridges too, but of the level that most of the line has, and they change. */
    private float clarity(FloatPlane levels) {
        FloatPlane heights = topHat(levels);
        float plateau = quantiles.of(heights, inLines, PLATEAU);
        Mask crests = new Mask().above(heights, CREST * plateau).retain(inLines);
        float distinct = quantiles.of(levels, crests, 0.5f) - quantiles.of(levels, inLines, 0.5f);
        float ofLine = change(inLines);
        return Math.min(plateau, distinct) * ofLine / (ofLine + change(crests));
    }

    /** How far the luma of some pixels usually lies from its mean over time, in levels, and one for noise. */
    private float change(Mask pixels) {
        int[] indices = pixels.indices();
        List<YccImage> samples = input.samples();
        float usual = new Quantiles()
                .of(
                        indices.length,
                        k -> Math.abs(samples.get(k % samples.size()).data(0)[indices[k]] - mean.data(0)[indices[k]]),
                        USUAL_CHANGE);
        return 1 + (Float.isNaN(usual) ? 0 : usual);
    }

    private FloatPlane topHat(FloatPlane levels) {
        return Filters.topHat(levels, input.pixels(STROKE_RADIUS));
    }

    Ridges ridges(int channel, int sign) {
        List<YccImage> samples = input.samples();
        FloatPlane negated = Filters.scaled(samples.get(0).channels()[channel], -sign);
        for (YccImage sample : samples.subList(1, samples.size())) {
            FloatPlane plane = sample.channels()[channel];
            Filters.keepLarger(negated.data(), (sign < 0 ? plane : Filters.scaled(plane, -1)).data(), negated.size());
        }
        FloatPlane levels = Filters.scaled(negated, -1);
        FloatPlane heights = topHat(levels);
        return new Ridges(channel, sign, levels, heights, quantiles.of(heights, inLines, PLATEAU));
    }

    /** Those that all samples have. */
    Mask persistent(Ridges ridges) {
        float[] heights = ridges.heights.data();
        FloatPlane inside =
                new FloatPlane().copyFrom(ridges.heights).fill(inLines.copy().invert(), 0);
        float[] nearby = Filters.dilate(inside, input.pixels(NEARBY)).data();
        Mask found = input.blank();
        zone.forEachIndex(i -> {
            float least = Math.max(OF_NEARBY * Math.min(nearby[i], ridges.plateau), OF_PLATEAU * ridges.plateau);
            found.data()[i] = (byte) (heights[i] > least ? 1 : 0);
        });
        float inkLevel = inkLevel(ridges, found);
        // On a scene nearly as bright as the letters, a stroke is a low ridge, but still has exactly their level.
        Mask inked = new Mask()
                .above(ridges.levels, inkLevel - SAME_INK * ridges.plateau)
                .remove(new Mask().above(ridges.levels, inkLevel + SAME_INK * ridges.plateau))
                .retain(new Mask().above(ridges.heights, OF_PLATEAU * ridges.plateau / 2))
                .retain(zone);
        found.add(inked);
        Mask sure = strong(ridges.levels, ridges.heights, ridges, inkLevel)
                .add(new Mask()
                        .above(ridges.heights, OF_NEARBY * ridges.plateau)
                        .retain(inLines))
                .add(inked);
        return unlikeScene(chainedToLines(Blob.select(found, blob -> blob.touches(sure))), ridges);
    }

    private Mask chainedToLines(Mask strokes) {
        // What the zone cuts off runs on into the scene.
        Mask border = Morphology.growSquare(zone.copy().invert(), 1);
        Mask letters = Blob.select(strokes, blob -> blob.touches(inLines) || !blob.touches(border));
        if (change(input.around(strokes).retain(zone)) < LEAST_CHANGE) {
            // A still scene's own ridges would carry a line on for ever.
            Mask near = Morphology.growSquare(inLines, input.pixels(WORD_GAP));
            return letters.retain(near);
        }
        Mask chains = Morphology.growSquare(letters.copy().add(inLines), input.pixels(WORD_GAP / 2));
        return Blob.select(chains, chain -> chain.touches(inLines)).retain(letters);
    }

    /** The scene between the outlines of two letters is a ridge too. */
    private Mask unlikeScene(Mask strokes, Ridges ridges) {
        float[] scene = input.colourOf(mean, input.around(strokes));
        FloatPlane unlike = mean.distanceFrom(scene);
        Mask cores = new Mask().above(ridges.heights, STRONG * ridges.plateau).retain(strokes);
        float least = OF_NEARBY * quantiles.of(unlike, cores, CORE_CONTRAST);
        Mask distinct = new Mask().above(unlike, least);
        return least < LEAST_CONTRAST * ridges.plateau ? strokes : Blob.select(strokes, blob -> blob.touches(distinct));
    }

    private float inkLevel(Ridges ridges, Mask strokes) {
        return quantiles.of(ridges.levels, strokes.copy().retain(inLines), INK_LEVEL);
    }

    private static Mask strong(FloatPlane levels, FloatPlane heights, Ridges ridges, float inkLevel) {
        return new Mask()
                .above(heights, STRONG * ridges.plateau)
                .retain(new Mask().above(levels, inkLevel - (1 - STRONG) / 2 * ridges.plateau));
    }

    /** A clock's digits, and words that are added or lit up, are strokes in only some of the samples. */
    Mask changing(Ridges ridges, Mask persistent) {
        Mask found = input.blank();
        List<YccImage> samples = input.samples();
        Rect part = inLines.extent().grow(input.pixels(STROKE_RADIUS)).intersect(found.bounds());
        float inkLevel = inkLevel(ridges, persistent);
        for (int t = 0; t < samples.size() && samples.size() > 1; t++) {
            FloatPlane levels =
                    Filters.scaled(new FloatPlane().crop(samples.get(t).channels()[ridges.channel], part), ridges.sign);
            found.add(strong(levels, topHat(levels), ridges, inkLevel), part.x(), part.y());
        }
        Rect band = persistent.extent();
        boolean upright = input.lines().get(0).isUpright();
        return found.retain(inLines)
                .retain(input.blank().add(upright ? band.grow(0, found.height()) : band.grow(found.width(), 0)));
    }
}
