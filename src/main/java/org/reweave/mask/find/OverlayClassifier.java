package org.reweave.mask.find;

import java.util.List;
import org.reweave.image.FloatPlane;
import org.reweave.image.Quantiles;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.image.YccConverter;
import org.reweave.mask.detect.TextLine;
import org.reweave.mask.matting.SceneChange;

/**
 * Tells overlays from the signs, number plates and teeth that a detector marks as well. An overlay ignores the scene's
 * motion, or comes and goes while the scene stays. Before a fixed camera it may do neither, and then its appearance
 * decides.
 */
final class OverlayClassifier {
    /**
     * The most that a stationary overlay's measured place varies, in pixels: if it is plain, and if faint or animated.
     */
    private static final float JITTER = 0.22f;

    private static final float FAINT_JITTER = 0.45f;

    /**
     * A line is horizontal to within this many degrees, plus the tilt of a rise by {@link #MOST_RISE} of its height.
     */
    private static final float MOST_TILT_DEGREES = 1.2f;

    private static final double MOST_RISE = 0.22;

    /** No lens and no light give steps of this many levels within two pixels all along a line. */
    private static final float LEAST_SYNTHETIC_CONTRAST = 110;

    /** What text scores in a still scene, with the template of a single frame. */
    private static final float STATIC_SCORE = 0.8f;

    /** The share of the surroundings that leaves no doubt that the scene has moved. */
    private static final float MOVED_SHARE = 0.75f;

    /** An overlay that scores less than this is faint. */
    private static final float DISTINCT_SCORE = 0.85f;

    /** The shares of the detections that must find it: if the scene has moved around it, and if not. */
    private static final double LEAST_HIT_RATE_MOVED = 0.3;

    private static final double LEAST_HIT_RATE_STATIC = 0.5;

    /** As shares of the picture's sides: how near its edge an overlay usually begins, and how well it is centred. */
    private static final double MARGIN = 0.13;

    private static final double CENTRED = 0.06;

    /** Seconds for which something that moves must be tracked before its path says anything. */
    private static final double LEAST_MOTION_SECONDS = 0.6;

    /** And the pixels that it must go from its middle, which a shaking camera does not. */
    private static final float LEAST_TRAVEL = 4;

    /** Seconds for which something that was seen only in a mean must stay. */
    private static final double LEAST_PRESENCE_SECONDS = 1;

    /** Frames over which the scene's motion is measured. */
    private static final int SAMPLES = 6;
    /** With a lower score, only a scene that has mostly moved confirms an overlay. */
    private static final float WEAK_STATIC_SCORE = 0.75f * STATIC_SCORE;
    /** Bound the surroundings, in pixels: they need some of SceneChange's cells, and cost by their area. */
    private static final int LEAST_SURROUND = 20;

    private static final int MOST_SURROUND = 60;
    /** A sample counts if it holds this share of those surroundings. */
    private static final double IN_SAMPLE = 0.7;
    /** An overlay is off below this share of its opacity. */
    private static final float OFF_OPACITY = 0.4f;

    private final Rect frame;
    private final YccConverter colours;

    enum Verdict {
        OVERLAY,
        /** Nothing tells it from the scene, and it does not look as overlays do. */
        DOUBTFUL,
        SCENE
    }

    OverlayClassifier(VideoFormat format) {
        frame = format.bounds();
        colours = new YccConverter(format);
    }

    Verdict judge(Candidate candidate) {
        Trajectory trajectory = candidate.track().trajectory();
        List<Sample> samples = candidate.samples();
        if (samples.isEmpty() || !(trajectory.isStationary() || trajectory.movesLinearly())) {
            return Verdict.SCENE;
        }
        SceneChange change = changeAround(candidate.proposal(), Sample.spread(samples, SAMPLES));
        return trajectory.isStationary()
                ? judgeStationary(candidate, samples, change)
                : judgeMoving(candidate, samples, change);
    }

    private Verdict judgeMoving(Candidate candidate, List<Sample> samples, SceneChange change) {
        Trajectory trajectory = candidate.track().trajectory();
        boolean far = trajectory.spread() > LEAST_TRAVEL && trajectory.span().length() >= LEAST_MOTION_SECONDS;
        boolean own = far && (change.hasMoved() || scrolls(candidate, Sample.spread(samples, SAMPLES)));
        return own && isTextLine(candidate) ? Verdict.OVERLAY : Verdict.SCENE;
    }

    private Verdict judgeStationary(Candidate candidate, List<Sample> samples, SceneChange change) {
        Trajectory trajectory = candidate.track().trajectory();
        boolean loose = trajectory.median(Observation::score) < DISTINCT_SCORE || change.moved() > MOVED_SHARE;
        if (trajectory.spread() > (loose && change.hasMoved() ? FAINT_JITTER : JITTER)) {
            return Verdict.SCENE;
        }
        boolean ofMean = candidate.proposal().origin() == Proposal.Origin.MEAN;
        boolean proven = ofMean
                ? trajectory.span().length() >= LEAST_PRESENCE_SECONDS
                : candidate.hitShare() >= LEAST_HIT_RATE_MOVED;
        // A weak match may be background under transient text, so most of the surroundings must have moved.
        boolean unsure = change.moved() < MOVED_SHARE && candidate.firstScore() < WEAK_STATIC_SCORE;
        return change.hasMoved() && proven && !unsure ? Verdict.OVERLAY : judgeByAppearance(candidate, samples);
    }

    /** For what is stationary before a still scene. */
    private Verdict judgeByAppearance(Candidate candidate, List<Sample> samples) {
        Proposal proposal = candidate.proposal();
        boolean ofMean = proposal.origin() == Proposal.Origin.MEAN;
        if (candidate.firstScore() < STATIC_SCORE) {
            // The text went on its way, and what stayed is the scene that it lay on.
            return Verdict.SCENE;
        }
        if (!isTextLine(candidate)) {
            return judgeShortOrTilted(candidate, samples);
        }
        boolean likely =
                isSwitched(candidate, samples) || isPlacedAsOverlay(proposal.box(), ofMean) || isDrawn(candidate);
        return likely ? Verdict.OVERLAY : Verdict.DOUBTFUL;
    }

    private static boolean isDrawn(Candidate candidate) {
        List<EdgeTemplate.Pair> pairs = candidate.track().template().pairs();
        return new Quantiles().of(pairs.size(), k -> Math.abs(pairs.get(k).step()), 0.5f) >= LEAST_SYNTHETIC_CONTRAST;
    }

    /** Whether the scene around it moved while it stayed as it is. */
    boolean ignoresScene(Candidate candidate) {
        return changeAround(candidate.proposal(), Sample.spread(candidate.samples(), SAMPLES))
                .hasMoved();
    }

    /** A caption may be a single letter. */
    private Verdict judgeShortOrTilted(Candidate candidate, List<Sample> samples) {
        List<TextLine> lines = candidate.proposal().lines();
        if (candidate.hitShare() < LEAST_HIT_RATE_STATIC || lines.stream().noneMatch(TextLine::isConfident)) {
            return Verdict.SCENE;
        }
        if (isDrawn(candidate) && isCentred(candidate.proposal().box(), frame) && isSwitched(candidate, samples)) {
            return Verdict.OVERLAY;
        }
        return lines.stream().anyMatch(TextLine::hasSeveralLetters) ? Verdict.DOUBTFUL : Verdict.SCENE;
    }

    /** A ticker runs on a plain band, where no scene tells; but no camera pans so straight. */
    private boolean scrolls(Candidate candidate, List<Sample> samples) {
        Trajectory trajectory = candidate.track().trajectory();
        boolean level = trajectory.spread(Observation::y) < JITTER;
        return (level || trajectory.spread(Observation::x) < JITTER)
                && trajectory.turns() == 0
                && !changeAround(
                                candidate.proposal(),
                                samples,
                                level ? SceneChange.Steps.ACROSS : SceneChange.Steps.DOWN)
                        .hasStayed();
    }

    private SceneChange changeAround(Proposal proposal, List<Sample> samples) {
        return changeAround(proposal, samples, SceneChange.Steps.ALL);
    }

    private SceneChange changeAround(Proposal proposal, List<Sample> samples, SceneChange.Steps steps) {
        Rect wanted = proposal.box().grow(Math.max(LEAST_SURROUND, Math.min(proposal.lineHeight(), MOST_SURROUND)));
        Rect shared = samples.stream().map(Sample::extent).reduce(wanted, Rect::intersect);
        Rect window = shared.area() > wanted.area() / 3
                ? shared
                : wanted.intersect(samples.get(samples.size() / 2).extent());
        List<FloatPlane> images = samples.stream()
                .filter(sample -> window.shareIn(sample.extent()) > IN_SAMPLE)
                .map(sample -> sample.read(window, colours).luma())
                .toList();
        return images.isEmpty()
                ? new SceneChange(0, 0)
                : SceneChange.around(proposal.box().shift(-window.x(), -window.y()), images, steps);
    }

    /** Whether the detector is sure of a level line of several letters, time after time. */
    private static boolean isTextLine(Candidate candidate) {
        return candidate.hitShare() >= LEAST_HIT_RATE_STATIC
                && candidate.proposal().lines().stream()
                        .anyMatch(line -> line.isConfident() && line.hasSeveralLetters() && isLevel(line));
    }

    private static boolean isLevel(TextLine line) {
        return line.tilt()
                <= MOST_TILT_DEGREES
                        + Math.toDegrees(MOST_RISE * line.size() / line.box().longSide());
    }

    /** Whether it came or went while its surroundings stayed as they were. */
    private boolean isSwitched(Candidate candidate, List<Sample> samples) {
        return candidate.track().backgrounds().stream().anyMatch(background -> {
            Sample nearest = samples.get(background.seconds() < samples.get(0).seconds() ? 0 : samples.size() - 1);
            return background.opacity() < OFF_OPACITY * nearest.opacity()
                    && changeAround(candidate.proposal(), List.of(nearest, background))
                                    .moved()
                            < SceneChange.STAYED;
        });
    }

    /** What no single frame showed as text is less sure to be any, and must lie in a corner, not just at an edge. */
    private boolean isPlacedAsOverlay(Rect box, boolean ofMean) {
        Rect middle = frame.grow((int) (-MARGIN / 2 * frame.width()), (int) (-MARGIN * frame.height()));
        boolean atSide = box.x() < middle.x() || box.right() > middle.right();
        boolean atEnd = box.y() < middle.y() || box.bottom() > middle.bottom();
        return (ofMean ? atSide && atEnd : atSide || atEnd) || isCentred(box, frame);
    }

    static boolean isCentred(Rect box, Rect frame) {
        return Math.abs(box.x() + box.right() - frame.width()) <= 2 * CENTRED * frame.width();
    }
}
