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

/** Segments an object by colour alone: in a box, or anywhere in the picture. */
final class ColourSegmenter {
    /** Of estimating the histograms and the silhouette in turn. */
    private static final int ROUNDS = 5;
    /** In log odds, so that one rare colour cannot outvote its neighbours. */
    private static final float MOST_ODDS = 3;

    /** In cells: the thinnest ring around a box that shows the background's colours. */
    private static final int LEAST_RING = 4;

    /** An outline with less than this share of its box has missed the object, and the whole box is safer. */
    private static final float LEAST_SHARE = 0.12f;

    /** A blob with less than the silhouette's area over this is a speck. */
    private static final int SPECKS = 20;

    /** A blob is the lost object if their colours are this much alike. */
    private static final float RECOGNISED = 0.8f;

    /** The least size of an object that comes back, beside its usual one. */
    private static final float LEAST_SIZE = 0.25f;

    /** And the most. */
    private static final float MOST_SIZE = 4;

    /** In log odds. A blob is made of the cells that are clearly of the object's colours. */
    private static final float DETECTION_ODDS = 0.5f;

    /** In cells. Wider gives rounder silhouettes. */
    private static final float[] SMOOTHING = new Gaussian(1.5f).taps();

    private final PixelLayout layout;
    private final Blur blur;
    private final FloatPlane odds = new FloatPlane();
    private int[] bins = new int[0];

    ColourSegmenter(PixelLayout layout, Blur blur) {
        this.layout = layout;
        this.blur = blur;
    }

    /** Colours that also lie around the box are background. Both histograms are refined in turn with the outline. */
    Silhouette segment(Miniature picture, Silhouette box) {
        Rect window = box.place()
                .grow(Math.max(LEAST_RING, box.place().shortSide() / 2))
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
        Silhouette segmented = Silhouette.of(solid(object), window);
        return segmented.area() < LEAST_SHARE * box.area() ? box : segmented;
    }

    /** Drops specks, and closes what the rest encloses. */
    private static Mask solid(Mask object) {
        Mask kept = new Mask(object.width(), object.height());
        int least = object.count() / SPECKS;
        Blob.allIn(object).stream().filter(blob -> blob.area() >= least).forEach(blob -> blob.addTo(kept));
        return Morphology.fillEnclosed(kept);
    }

    /** The blob that is most like an object, if any is like enough. Cells that other objects hold are left alone. */
    Silhouette find(Miniature picture, ColourHistogram object, float usualArea, Mask taken) {
        Rect all = picture.bounds();
        bins = ColourHistogram.classify(picture, all, layout, bins);
        weigh(object, ColourHistogram.of(bins, new Mask(all.width(), all.height()).invert()), all);
        Silhouette best = Silhouette.NONE;
        float bestSimilarity = RECOGNISED;
        for (Blob blob : Blob.allIn(new Mask().above(odds, DETECTION_ODDS))) {
            if (blob.area() >= LEAST_SIZE * usualArea && blob.area() <= MOST_SIZE * usualArea && !blob.touches(taken)) {
                Mask cells = new Mask(all.width(), all.height());
                blob.addTo(cells);
                float similarity = object.similarity(ColourHistogram.of(bins, cells));
                if (similarity > bestSimilarity) {
                    bestSimilarity = similarity;
                    best = Silhouette.of(Morphology.fillEnclosed(cells), all);
                }
            }
        }
        return best;
    }

    private void weigh(ColourHistogram object, ColourHistogram rest, Rect window) {
        object.logLikelihoodRatios(rest, bins, MOST_ODDS, odds.reshape(window.width(), window.height()));
        blur.apply(odds, SMOOTHING, odds);
    }
}
