package org.reweave.mask.matting;

import java.util.stream.IntStream;
import org.reweave.image.Blob;
import org.reweave.image.Filters;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Rect;
import org.reweave.image.YccImage;

/**
 * Segments the letters in lines of text: their strokes, what those enclose, and their outline and shadow. A whole line
 * tells how far these reach, even where the scene is still and rough.
 */
final class TextSegmenter {
    /** An outline or a shadow reaches at most this share of a line's height. */
    private static final double WIDEST_HALO = 0.3;

    /** What strokes enclose is no scene if it differs from that by this many levels, or has at most so many pixels. */
    private static final float INTERIOR = 40;

    private static final int SPECK = 8;

    /** Strokes of the other sign count if they stand out by this share of the first ones' height. */
    private static final float OPPOSITE = 0.4f;
    /** The scene at a pixel is the mean within this share of a line's height. */
    private static final double SCENE_RADIUS = 0.4;

    private final MattingInput input;
    private final YccImage mean;
    private final StrokeFinder finder;
    private final StrokeFinder.Ridges primary;
    private final StrokeFinder.Ridges opposite;
    private final Mask strokes;

    TextSegmenter(MattingInput input, YccImage mean) {
        this.input = input;
        this.mean = mean;
        finder = new StrokeFinder(input, mean);
        primary = finder.clearest();
        opposite = finder.ridges(0, -primary.sign());
        strokes = finder.persistent(primary);
    }

    /** The letters' bodies. */
    Mask strokes() {
        return strokes;
    }

    /** The letters with their outline and shadow. Their surroundings are judged only within a rectangle. */
    Mask segment(Rect bounds) {
        Mask interiors = interiors(strokes);
        Mask bodies = strokes.copy().add(interiors);
        HaloProfile halo = haloOf(bodies, bounds);
        Mask letters = halo.widen(bodies.add(finder.changing(primary, strokes)));
        if (4 * interiors.count() > strokes.count()) {
            // The strokes were the outline, which has gaps wherever the scene has its colour.
            Mask alike = new Mask()
                    .above(mean.distanceFrom(input.colourOf(mean, interiors)), INTERIOR / 2)
                    .invert();
            Mask ridges = primary.sign() < 0 ? finder.persistent(opposite) : input.blank();
            Mask faces = Blob.select(
                    (isUnlikeScene(interiors) ? alike.add(ridges) : ridges).retain(input.inLines()),
                    blob -> blob.touches(letters));
            Mask missed = Morphology.grow(Morphology.shrink(faces.copy().remove(letters), 1), 2)
                    .retain(faces);
            letters.add(haloOf(faces, bounds).widen(missed));
        }
        if (primary.channel() == 0) {
            FloatPlane scene = sceneAround(letters, bounds);
            addShadow(letters, scene, bounds);
            letters.add(Morphology.growSquare(oppositeStrokes(letters, scene), 1));
        }
        return letters.add(interiors(letters));
    }

    private HaloProfile haloOf(Mask bodies, Rect bounds) {
        int most = input.pixels(WIDEST_HALO);
        if (!input.lines().get(0).isUpright()) {
            return HaloProfile.measure(mean, bodies, bounds, most);
        }
        FloatPlane set = new FloatPlane();
        bodies.toFloats(set);
        Mask turned = new Mask().above(Filters.transposed(set), 0);
        HaloProfile halo = HaloProfile.measure(mean.map(Filters::transposed), turned, bounds.transposed(), most);
        return new HaloProfile(halo.up(), halo.down(), halo.left(), halo.right());
    }

    /** What a mask encloses, if that is a speck or is unlike the scene: what was taken may be only an outline. */
    private Mask interiors(Mask mask) {
        Mask enclosed = Morphology.fillEnclosed(Morphology.close(mask, 1)).remove(mask);
        boolean all = isUnlikeScene(enclosed);
        Mask ridge = new Mask().above(opposite.heights(), OPPOSITE * primary.plateau());
        boolean ofOutline = primary.sign() < 0 && 2 * ridge.retain(enclosed).count() > enclosed.count();
        return Blob.select(enclosed, blob -> all || ofOutline || blob.area() <= SPECK);
    }

    private boolean isUnlikeScene(Mask pixels) {
        float[] own = input.colourOf(mean, pixels);
        float[] scene = input.colourOf(mean, input.around(strokes));
        return IntStream.range(0, own.length)
                        .mapToDouble(c -> Math.abs(own[c] - scene[c]))
                        .sum()
                > INTERIOR;
    }

    /** The mean luma of what is not letters, near each pixel. */
    private FloatPlane sceneAround(Mask letters, Rect bounds) {
        Mask bare = input.blank().add(bounds).remove(letters);
        FloatPlane weights = new FloatPlane();
        bare.toFloats(weights);
        FloatPlane scene = Filters.boxMean(
                new FloatPlane().copyFrom(mean.luma()).fill(bare.invert(), 0), input.pixels(SCENE_RADIUS));
        float[] shares = Filters.boxMean(weights, input.pixels(SCENE_RADIUS)).data();
        for (int i = 0; i < scene.size(); i++) {
            scene.data()[i] /= Math.max(shares[i], 1e-3f);
        }
        return scene;
    }

    private void addShadow(Mask letters, FloatPlane scene, Rect bounds) {
        FloatPlane darkness = new FloatPlane(scene.width(), scene.height());
        input.blank().add(bounds).forEachIndex(i -> darkness.data()[i] = scene.data()[i] - mean.data(0)[i]);
        DropShadow.find(strokes, letters, darkness, input.pixels(WIDEST_HALO))
                .ifPresent(shadow -> letters.add(Morphology.grow(strokes, 2), shadow.dx(), shadow.dy()));
    }

    /** Outlines that show in only a part of the line, and letters that turn dark where the scene is bright. */
    private Mask oppositeStrokes(Mask letters, FloatPlane around) {
        float least = OPPOSITE * primary.plateau();
        Mask ridges = new Mask().above(opposite.heights(), least);
        Mask found = input.blank();
        ridges.copy().retain(input.inLines()).remove(letters).forEachIndex(i -> {
            float background = opposite.sign() * around.data()[i];
            found.data()[i] = (byte) (opposite.levels().data()[i] > background + least ? 1 : 0);
        });
        // The scene's own ridges run on out of the line.
        Mask scene = Morphology.grow(ridges.remove(Morphology.grow(input.inLines(), 1)), 2);
        return Blob.select(found, blob -> !blob.touches(scene));
    }
}
