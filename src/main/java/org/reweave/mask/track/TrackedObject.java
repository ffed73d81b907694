package org.reweave.mask.track;

import org.reweave.compute.Blur;
import org.reweave.compute.Gaussian;
import org.reweave.image.Blob;
import org.reweave.image.ColourModel;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Miniature;
import org.reweave.image.Morphology;
import org.reweave.image.PixelLayout;
import org.reweave.image.Quantiles;
import org.reweave.image.Rect;
import org.reweave.motion.AffineMotion;

/** One object that is followed. Each frame, its shape is carried along its motion and redrawn by colour and motion. */
final class TrackedObject {
    /** Cells around the shape in which it is looked for, beyond its own speed. */
    private static final int MARGIN = 26;

    /** How far the outline may be redrawn in a frame. */
    private static final float[] LEEWAY = new Gaussian(2.5f).taps();

    private static final float[] SMOOTHING = new Gaussian(1f).taps();

    /** What each cue weighs at most, in log odds. */
    private static final float SHAPE_WEIGHT = 4;

    private static final float COLOUR_WEIGHT = 4;
    private static final float MOTION_WEIGHT = 3;
    private static final float PLATE_WEIGHT = 5;
    /** The share of the shape's cue that is the carried outline itself, which keeps the rim from jittering. */
    private static final float STEADINESS = 0.5f;

    /** How far the palettes move towards each frame's colours. The object's must not learn a drift. */
    private static final float OBJECT_LEARNING = 0.005f;

    private static final float AREA_LEARNING = 0.03f;
    private static final float BACKGROUND_LEARNING = 0.4f;

    /**
     * An object is lost when less than this share of its usual area is left, or its colours are less alike than this.
     */
    private static final float LEAST_AREA = 0.04f;

    private static final float LEAST_LIKENESS = 0.4f;

    /**
     * A shape that would be more than this many times its usual area has leaked, and only its likeliest cells are kept.
     */
    private static final float MOST_AREA = 1.5f;
    /** Cells this near the object may be parts of it, and are left out of the background's palette. */
    private static final int UNCERTAIN_CELLS = 5;
    /** A blob is a part of the object if this much of the carried shape, once spread, reaches it. */
    private static final float REACHED = 0.02f;

    private final PixelLayout layout;
    private final Blur blur;
    private final ColourHistogram colours;
    private final CleanPlate plate;
    private final Quantiles quantiles = new Quantiles();
    private final FloatPlane odds = new FloatPlane();
    private final FloatPlane near = new FloatPlane();
    private ColourHistogram background = new ColourHistogram();
    private int[] bins = new int[0];
    private Shape shape = Shape.NONE;
    private AffineMotion velocity = AffineMotion.STILL;
    private float usualArea;

    TrackedObject(Miniature picture, Shape first, PixelLayout layout, Blur blur) {
        this.layout = layout;
        this.blur = blur;
        colours = ColourHistogram.of(ColourHistogram.classify(picture, first.place(), layout, bins), first.cells());
        usualArea = first.area();
        plate = new CleanPlate(layout);
        pickUp(picture, first);
    }

    Shape shape() {
        return shape;
    }

    /** How much further the outline may lie, in cells, judging by how much of the usual area is missing. */
    float shortfall() {
        return (float) Math.max(0, Math.sqrt(usualArea) - Math.sqrt(shape.area()));
    }

    boolean isLost() {
        return shape.place().isEmpty();
    }

    void search(Miniature picture, ColourSegmenter outliner, Mask taken) {
        Shape found = outliner.find(picture, colours, usualArea, taken);
        if (!found.place().isEmpty()) {
            pickUp(picture, found);
        }
    }

    private void pickUp(Miniature picture, Shape found) {
        shape = found;
        velocity = AffineMotion.STILL;
        Rect window = window(picture);
        bins = ColourHistogram.classify(picture, window, layout, bins);
        background = surroundings(shape.in(window));
        plate.start(picture, window, Morphology.growSquare(shape.in(window), 1));
    }

    private Rect window(Miniature picture) {
        return shape.place()
                .union(shape.place().shift(Math.round(velocity.u()), Math.round(velocity.v())))
                .grow(MARGIN)
                .intersect(picture.bounds());
    }

    private ColourHistogram surroundings(Mask object) {
        return ColourHistogram.of(
                bins, Morphology.growSquare(object, UNCERTAIN_CELLS).invert());
    }

    void follow(Miniature before, Miniature now, MotionCue motion) {
        Rect window = window(now);
        int light = layout.model() == ColourModel.RGB ? 1 : 0;
        motion.compare(before.channels()[light], now.channels()[light], window, shape.in(window), velocity);
        velocity = motion.velocity();
        bins = ColourHistogram.classify(now, window, layout, bins);
        plate.carry(before, window, motion.sourceX, motion.sourceY);
        Mask object = redraw(motion, plate.compare(now), window);
        plate.learn(Morphology.growSquare(object, 1), motion.backgroundError);
        ColourHistogram seen = ColourHistogram.of(bins, object);
        if (motion.wasCut() || object.count() < LEAST_AREA * usualArea || colours.likeness(seen) < LEAST_LIKENESS) {
            shape = Shape.NONE;
            return;
        }
        shape = Shape.of(object, window);
        colours.moveTowards(seen, OBJECT_LEARNING);
        background.moveTowards(surroundings(object), BACKGROUND_LEARNING);
        usualArea += AREA_LEARNING * (shape.area() - usualArea);
    }

    private Mask redraw(MotionCue motion, FloatPlane strangeness, Rect window) {
        colours.weighAgainst(background, bins, COLOUR_WEIGHT, odds.reshape(window.width(), window.height()));
        float[] sum = odds.data();
        float plateWeight = PLATE_WEIGHT * plate.reliability(new Mask().above(motion.carried, 0));
        for (int i = 0; i < odds.size(); i++) {
            sum[i] += MOTION_WEIGHT * motion.evidence.data()[i]
                    + plateWeight * strangeness.data()[i];
        }
        blur.apply(odds, SMOOTHING, odds);
        blur.apply(motion.carried, LEEWAY, near);
        for (int i = 0; i < odds.size(); i++) {
            float nearness = near.data()[i] + STEADINESS * (motion.carried.data()[i] - near.data()[i]);
            sum[i] += SHAPE_WEIGHT * (2 * nearness - 1);
        }
        float bar = Math.max(0, quantiles.of(odds, Math.max(0, 1 - MOST_AREA * usualArea / odds.size())));
        Mask reached = new Mask().above(near, REACHED);
        Mask object = new Mask(window.width(), window.height());
        Blob.allIn(new Mask().above(odds, bar)).stream()
                .filter(blob -> blob.touches(reached))
                .forEach(blob -> blob.addTo(object));
        return object;
    }
}
