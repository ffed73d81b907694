package org.reweave.mask.track;

import org.reweave.compute.Blur;
import org.reweave.compute.Gaussian;
import org.reweave.image.Blob;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Miniature;
import org.reweave.image.Morphology;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;

/** Finds an object's outline by colour alone: in a box, or anywhere in the picture. */
final class ColourSegmenter {
    private static final int ROUNDS = 5;
    private static final float MOST_ODDS = 3;

    /** An outline with less than this share of its box has missed the object, and the whole box is safer. */
    private static final float LEAST_SHARE = 0.12f;

    /** A blob is the lost object if their colours are this much alike. */
    private static final float RECOGNISED = 0.8f;

    /** The least and most size of an object that comes back, beside its usual one. */
    private static final float LEAST_SIZE = 0.25f;

    private static final float MOST_SIZE = 4;
    private static final float[] SMOOTHING = new Gaussian(1.5f).taps();

    private final PixelLayout layout;
    private final Blur blur;
    private final FloatPlane odds = new FloatPlane();
    private int[] bins = new int[0];

    ColourSegmenter(PixelLayout layout, Blur blur) {
        this.layout = layout;
        this.blur = blur;
    }

    /** Colours that also lie around the box are background. Both palettes are refined in turn with the outline. */
    Shape drawIn(Miniature picture, Shape box) {
        Rect window = box.place()
                .grow(Math.max(4, Math.min(box.place().width(), box.place().height()) / 2))
                .intersect(picture.bounds());
        bins = ColourHistogram.classify(picture, window, layout, bins);
        Mask allowed = box.in(window);
        Mask object = box.in(window);
        for (int round = 0; round < ROUNDS; round++) {
            weigh(
                    ColourHistogram.of(bins, object),
                    ColourHistogram.of(bins, new Mask().copyFrom(object).invert()),
                    window);
            object.above(odds, 0).retain(allowed);
        }
        Shape drawn = Shape.of(solid(object), window);
        return drawn.area() < LEAST_SHARE * box.area() ? box : drawn;
    }

    /** Drops specks, and closes what the rest encloses. */
    private static Mask solid(Mask object) {
        Mask kept = new Mask(object.width(), object.height());
        int least = object.count() / 20;
        Blob.allIn(object).stream().filter(blob -> blob.area() >= least).forEach(blob -> blob.addTo(kept));
        return Morphology.fillEnclosed(kept);
    }

    /** The blob that is most like an object, if any is like enough. Cells that other objects hold are left alone. */
    Shape find(Miniature picture, ColourHistogram object, float usualArea, Mask taken) {
        Rect all = picture.bounds();
        bins = ColourHistogram.classify(picture, all, layout, bins);
        weigh(object, ColourHistogram.of(bins, new Mask(all.width(), all.height()).invert()), all);
        Shape best = Shape.NONE;
        float bestLikeness = RECOGNISED;
        for (Blob blob : Blob.allIn(new Mask().above(odds, 0.5f))) {
            if (blob.area() >= LEAST_SIZE * usualArea && blob.area() <= MOST_SIZE * usualArea && !blob.touches(taken)) {
                Mask cells = new Mask(all.width(), all.height());
                blob.addTo(cells);
                float likeness = object.likeness(ColourHistogram.of(bins, cells));
                if (likeness > bestLikeness) {
                    bestLikeness = likeness;
                    best = Shape.of(Morphology.fillEnclosed(cells), all);
                }
            }
        }
        return best;
    }

    private void weigh(ColourHistogram object, ColourHistogram rest, Rect window) {
        object.weighAgainst(rest, bins, MOST_ODDS, odds.reshape(window.width(), window.height()));
        blur.apply(odds, SMOOTHING, odds);
    }
}
