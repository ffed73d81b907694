package org.reweave.mask.track;

import org.reweave.compute.Blur;
import org.reweave.compute.Gaussian;
import org.reweave.image.Blob;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Miniature;
import org.reweave.image.Morphology;
import org.reweave.image.PixelLayout;
import org.reweave.image.Quantiles;
import org.reweave.image.Rect;
import org.reweave.image.Timing;
import org.reweave.image.VideoFormat;
import org.reweave.motion.AffineMotion;

/** One tracked object. In each frame, its silhouette is warped along its flow, and segmented anew. */
final class TrackedObject {
    /** Cells around the shape in which it is looked for, beyond its own speed. */
    private static final int MARGIN = 26;

    /** In cells: how far the outline may move from the warped one in a frame. */
    private static final float[] SHAPE_PRIOR_BLUR = new Gaussian(2.5f).taps();

    /** In cells. It keeps single cells from flipping. */
    private static final float[] SMOOTHING = new Gaussian(1f).taps();

    /** What each cue weighs at most, in log odds. */
    private static final float SHAPE_WEIGHT = 4;

    private static final float COLOUR_WEIGHT = 4;
    private static final float MOTION_WEIGHT = 3;
    private static final float PLATE_WEIGHT = 5;
    /** The share of the shape's cue that is the warped outline itself, which keeps the boundary from jittering. */
    private static final float STEADINESS = 0.5f;

    /** The object's colours must not follow a drift; its surroundings change fast. */
    private static final LearningRate OBJECT_LEARNING = new LearningRate(0.125);

    private static final LearningRate AREA_LEARNING = new LearningRate(0.75);
    private static final LearningRate BACKGROUND_LEARNING = new LearningRate(10);

    /** An object is lost when less than this share of its usual area is left. */
    private static final float LEAST_AREA = 0.04f;

    /** Or when the Bhattacharyya coefficient of its colours falls below this. */
    private static final float LEAST_SIMILARITY = 0.4f;

    /**
     * A shape that would be more than this many times its usual area has leaked, and only its likeliest cells are kept.
     */
    private static final float MOST_AREA = 1.5f;
    /** An outline is in doubt if it has less than this share of its usual area, or this similarity of colours. */
    private static final float DOUBTFUL_AREA = 0.6f;

    private static final float DOUBTFUL_SIMILARITY = 0.75f;

    /** Or more than this many times that area. */
    private static final float DOUBTFUL_GROWTH = 1.4f;

    /** Or if it fills this many times less of the rectangle around it than at first: a part has stuck to the scene. */
    private static final float DOUBTFUL_SCATTER = 2.2f;

    /** Cells this near the object may be parts of it, and are left out of the background's histogram. */
    private static final int UNCERTAIN_CELLS = 5;
    /** A blob is a part of the object if this much of the warped shape, once spread, reaches it. */
    private static final float REACHED = 0.02f;

    private final PixelLayout layout;
    private final Timing timing;
    private final Blur blur;
    private final ColourHistogram colours;
    private final CleanPlate plate;
    private final float firstDensity;
    private final Quantiles quantiles = new Quantiles();
    private final FloatPlane odds = new FloatPlane();
    private final FloatPlane near = new FloatPlane();
    private ColourHistogram background = new ColourHistogram();
    private int[] bins = new int[0];
    private Silhouette shape = Silhouette.NONE;
    private AffineMotion velocity = AffineMotion.STILL;
    private float usualArea;
    private float similarity = 1;

    TrackedObject(Miniature picture, Silhouette first, VideoFormat format, Blur blur) {
        layout = format.layout();
        timing = format.timing();
        this.blur = blur;
        colours = ColourHistogram.of(ColourHistogram.classify(picture, first.place(), layout, bins), first.cells());
        usualArea = first.area();
        firstDensity = first.density();
        plate = new CleanPlate(format);
        acquire(picture, first);
    }

    Silhouette shape() {
        return shape;
    }

    /** How much further the outline may lie, in cells, judging by how much of the usual area is missing. */
    float shortfall() {
        return (float) Math.max(0, Math.sqrt(usualArea) - Math.sqrt(shape.area()));
    }

    boolean isLost() {
        return shape.place().isEmpty();
    }

    boolean isDoubtful() {
        float area = shape.area() / usualArea;
        return area < DOUBTFUL_AREA
                || area > DOUBTFUL_GROWTH
                || similarity < DOUBTFUL_SIMILARITY
                || DOUBTFUL_SCATTER * shape.density() < firstDensity;
    }

    void redetect(Miniature picture, ColourSegmenter segmenter, Mask taken) {
        Silhouette found = segmenter.find(picture, colours, usualArea, taken);
        if (!found.place().isEmpty()) {
            acquire(picture, found);
        }
    }

    private void acquire(Miniature picture, Silhouette found) {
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

    void track(Miniature before, Miniature now, MotionCue motion) {
        Rect window = window(now);
        int luma = layout.lumaPlane();
        motion.compare(before.channels()[luma], now.channels()[luma], window, shape.in(window), velocity);
        velocity = motion.velocity();
        bins = ColourHistogram.classify(now, window, layout, bins);
        plate.warp(before, window, motion.sourceX, motion.sourceY);
        Mask object = segment(motion, plate.compare(now), window);
        plate.learn(Morphology.growSquare(object, 1), motion.backgroundError);
        ColourHistogram seen = ColourHistogram.of(bins, object);
        similarity = colours.similarity(seen);
        if (motion.wasCut() || object.count() < LEAST_AREA * usualArea || similarity < LEAST_SIMILARITY) {
            shape = Silhouette.NONE;
            return;
        }
        shape = Silhouette.of(object, window);
        colours.moveTowards(seen, OBJECT_LEARNING.perFrame(timing));
        background.moveTowards(surroundings(object), BACKGROUND_LEARNING.perFrame(timing));
        usualArea += AREA_LEARNING.perFrame(timing) * (shape.area() - usualArea);
    }

    private Mask segment(MotionCue motion, FloatPlane foregroundScore, Rect window) {
        colours.logLikelihoodRatios(background, bins, COLOUR_WEIGHT, odds.reshape(window.width(), window.height()));
        float[] sum = odds.data();
        float plateWeight = PLATE_WEIGHT * plate.reliability(new Mask().above(motion.warpedMask, 0));
        for (int i = 0; i < odds.size(); i++) {
            sum[i] += MOTION_WEIGHT * motion.evidence.data()[i]
                    + plateWeight * foregroundScore.data()[i];
        }
        blur.apply(odds, SMOOTHING, odds);
        blur.apply(motion.warpedMask, SHAPE_PRIOR_BLUR, near);
        for (int i = 0; i < odds.size(); i++) {
            float nearness = near.data()[i] + STEADINESS * (motion.warpedMask.data()[i] - near.data()[i]);
            sum[i] += SHAPE_WEIGHT * (2 * nearness - 1);
        }
        float threshold = Math.max(0, quantiles.of(odds, Math.max(0, 1 - MOST_AREA * usualArea / odds.size())));
        Mask reached = new Mask().above(near, REACHED);
        Mask object = new Mask(window.width(), window.height());
        Blob.allIn(new Mask().above(odds, threshold)).stream()
                .filter(blob -> blob.touches(reached))
                .forEach(blob -> blob.addTo(object));
        return object;
    }
}
