package org.reweave.mask.track;

import org.reweave.compute.Blur;
import org.reweave.compute.Gaussian;
import org.reweave.image.Blob;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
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

    /** In cells. It keeps single cells from flipping. */
    private static final float[] SMOOTHING = new Gaussian(1f).taps();

    /** In log odds: the most that a colour's likelihood ratio counts, so that one rare colour cannot decide. */
    private static final float MOST_COLOUR_ODDS = 4;

    /** What each cue is multiplied by, for log odds. */
    private static final float COLOUR_WEIGHT = 1.75f;

    private static final float MOTION_WEIGHT = 5;
    private static final float PLATE_WEIGHT = 4.4f;
    private static final float DRIFT_WEIGHT = 20;

    /** The scene may share a colour. So these shares of a likeness are taken off on the plate, and off the shape. */
    private static final float PLATE_VETO = 0.5f;

    private static final float OUTSIDE_VETO = 0.25f;

    /** Cells that fall short by less than this, in log odds, and join the object, may be parts of it. */
    private static final float POSSIBLE = 2.3f;

    /** The object's colours must not follow a drift. Nor must the surroundings learn a part that is missed briefly. */
    private static final LearningRate OBJECT_LEARNING = new LearningRate(0.11);

    private static final LearningRate BACKGROUND_LEARNING = new LearningRate(1.5);
    private static final LearningRate AREA_LEARNING = new LearningRate(0.5);

    private static final LearningRate SWELLING_DECAY = new LearningRate(1.5);

    /** The usual area follows the zoom of the object's flow, by at most this share in a frame. */
    private static final float MOST_GROWTH = 0.2f;

    /** An object is lost when less than this share of its usual area is left. */
    private static final float LEAST_AREA = 0.04f;

    /** Or when the Bhattacharyya coefficient of its colours falls below this. */
    private static final float LEAST_SIMILARITY = 0.4f;

    /**
     * A shape that would be more than this many times its usual area has leaked, and only its likeliest cells are kept.
     */
    private static final float MOST_AREA = 1.6f;
    /** In log odds: a cell that is this likely is kept even so. */
    private static final float CERTAIN = 5;

    /** An outline is in doubt if it has less than this share of its usual area, or this similarity of colours. */
    private static final float DOUBTFUL_AREA = 0.6f;

    private static final float DOUBTFUL_SIMILARITY = 0.75f;

    /** Or more than this many times that area. */
    private static final float DOUBTFUL_GROWTH = 1.4f;

    /** Or if it has swollen so many times by taking in cells, as when it meets a lookalike. */
    private static final float DOUBTFUL_SWELLING = 1.3f;

    /** Or if it fills this many times less of the rectangle around it than at first: a part has stuck to the scene. */
    private static final float DOUBTFUL_SCATTER = 2.2f;

    /** Cells this near the object may be parts of it, and are left out of the background's histogram. */
    private static final int UNCERTAIN_CELLS = 5;

    private final PixelLayout layout;
    private final Timing timing;
    private final Blur blur;
    private final ColourHistogram colours;
    private final CleanPlate plate;
    private final DriftCue drift;
    private final ShapePrior prior;
    private final float firstDensity;
    private final Quantiles quantiles = new Quantiles();
    private final FloatPlane odds = new FloatPlane();
    private ColourHistogram background = new ColourHistogram();
    private int[] bins = new int[0];
    private Silhouette shape = Silhouette.NONE;
    private Silhouette possible = Silhouette.NONE;
    private AffineMotion velocity = AffineMotion.STILL;
    private float usualArea;

    /** How many times larger the shape has lately become than its flow accounts for. */
    private float swelling = 1;

    private float similarity = 1;

    TrackedObject(Miniature picture, Silhouette first, VideoFormat format, Blur blur) {
        layout = format.layout();
        timing = format.timing();
        this.blur = blur;
        colours = ColourHistogram.of(ColourHistogram.classify(picture, first.place(), layout, bins), first.cells());
        usualArea = first.area();
        firstDensity = first.density();
        plate = new CleanPlate(format);
        drift = new DriftCue(timing);
        prior = new ShapePrior(blur);
        acquire(picture, first);
    }

    Silhouette shape() {
        return shape;
    }

    /** The shape with the cells beside it that could not be told from it. */
    Silhouette possible() {
        return isLost() ? shape : possible;
    }

    /** How much further the outline may lie, in cells, judging by how much of the usual area is missing. */
    float shortfall() {
        return (float) Math.max(0, Math.sqrt(usualArea) - Math.sqrt(shape.area()));
    }

    boolean isLost() {
        return shape.place().isEmpty();
    }

    boolean isDoubtful() {
        return shape.area() < DOUBTFUL_AREA * usualArea || maySlide();
    }

    /** Whether the shape seems to hold something besides the object, or in its place. */
    boolean maySlide() {
        return shape.area() > DOUBTFUL_GROWTH * usualArea
                || swelling > DOUBTFUL_SWELLING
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
        possible = found;
        drift.forget();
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
        drift.update(motion, window);
        weighCues(motion, plate.compare(now), window);
        Mask object = segment(window);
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
        learnArea(motion);
    }

    /** A change of area is taken at once as far as the flow's zoom bears it out, and slowly otherwise. */
    private void learnArea(MotionCue motion) {
        float area = shape.area();
        float zoom = motion.objectMotion().ux() + motion.objectMotion().vy();
        float zoomed = usualArea * (1 + Levels.clamp(zoom, -MOST_GROWTH, MOST_GROWTH));
        usualArea = Levels.clamp(zoomed, Math.min(usualArea, area), Math.max(usualArea, area));
        usualArea += AREA_LEARNING.perFrame(timing) * (area - usualArea);
        float carried = 1 + new Mask().above(motion.warpedMask, 0.5f).count();
        swelling = Math.max(1, swelling * area / carried);
        swelling += SWELLING_DECAY.perFrame(timing) * (1 - swelling);
    }

    private void weighCues(MotionCue motion, FloatPlane foregroundScore, Rect window) {
        colours.logLikelihoodRatios(background, bins, MOST_COLOUR_ODDS, odds.reshape(window.width(), window.height()));
        float[] sum = odds.data();
        float plateWeight = PLATE_WEIGHT * plate.reliability(new Mask().above(motion.warpedMask, 0));
        for (int i = 0; i < odds.size(); i++) {
            float trust = (1 - PLATE_VETO * Math.max(0, -foregroundScore.data()[i]))
                    * (1 - OUTSIDE_VETO * (1 - motion.warpedMask.data()[i]));
            sum[i] = COLOUR_WEIGHT * (sum[i] > 0 ? trust * sum[i] : sum[i])
                    + MOTION_WEIGHT * motion.evidence.data()[i]
                    + plateWeight * foregroundScore.data()[i]
                    - DRIFT_WEIGHT * drift.at(i);
        }
        blur.apply(odds, SMOOTHING, odds);
        prior.addTo(odds, motion.warpedMask, (float) Math.sqrt(usualArea));
    }

    private Mask segment(Rect window) {
        float threshold =
                Levels.clamp(quantiles.of(odds, Math.max(0, 1 - MOST_AREA * usualArea / odds.size())), 0, CERTAIN);
        Mask reached = prior.reached();
        Mask object = Blob.select(new Mask().above(odds, threshold), blob -> blob.touches(reached));
        possible = Silhouette.of(
                Blob.select(new Mask().above(odds, threshold - POSSIBLE), blob -> blob.touches(object)), window);
        return object;
    }
}
