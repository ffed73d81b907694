package org.reweave.mask.find;

import org.reweave.image.Frame;
import org.reweave.mask.Span;

/** Tracks by template matching, in either direction of time, around a constant-velocity prediction. */
final class TemplateTracker {
    /** A template is present if it scores this share of what it has scored of late, and at least the next. */
    private static final float OF_USUAL = 0.7f;

    private static final float LEAST_SCORE = 0.33f;

    /** What a new template is expected to score, and how fast that follows what it does. */
    private static final float FIRST_SCORE = 0.7f;

    private static final float ADAPTATION = 0.15f;

    /** Below this opacity, what matches is a codec's residue of the overlay. */
    private static final float LEAST_OPACITY = 0.12f;

    /** An expected step below this, in levels, proves nothing by its absence. */
    private static final float LEAST_CONTRAST = 7;

    /** A stationary template is moved only to a place that scores this much more. */
    private static final float WORTH_MOVING = 0.12f;

    /** The fastest motion that is sought, in the picture's long sides a second. */
    private static final double FASTEST = 0.325;

    /** And in one frame, since a search costs the square of its radius. */
    private static final float LONGEST_STEP = 0.026f;

    /** Enough to find a peak, which all pairs then refine. */
    private static final int PAIRS_FOR_SEARCH = 64;
    /** No search is made if a stationary template scores this share of the usual, or of the next if that is more. */
    private static final float UNMOVED = 0.93f;

    private static final float HIGH_SCORE = 0.9f;
    /** What a stationary template must score elsewhere to be moved. */
    private static final float LEAST_TO_MOVE = 0.5f;
    /** A prediction that is off by this many pixels sets the speed anew; else a measurement has the next weight. */
    private static final double TURN = 1.5;

    private static final float SMOOTHING = 0.3f;
    /** A smaller move between frames, in pixels, is the measurement's error. */
    private static final double NOISE = 0.1;
    /** Steps of a pixel, from a start that is near the peak. */
    private static final int MOST_CLIMBS = 4;

    private final EdgeTemplate template;
    private float x;
    private float y;
    private float speedX;
    private float speedY;
    private float usual = FIRST_SCORE;
    private double seconds = Double.NaN;
    private boolean present = true;
    private int steps;

    /** A whole pixel, and how the template matches there. */
    record Peak(int x, int y, EdgeTemplate.Match match) {}

    /** The speed is in pixels a second. */
    TemplateTracker(EdgeTemplate template, float x, float y, float speedX, float speedY) {
        this.template = template;
        this.x = x;
        this.y = y;
        this.speedX = speedX;
        this.speedY = speedY;
    }

    float speedX() {
        return speedX;
    }

    float speedY() {
        return speedY;
    }

    /** The first frame is the one that the place was given for. */
    Observation step(Frame frame) {
        float elapsed = Double.isNaN(seconds) ? 0 : (float) (frame.seconds() - seconds);
        seconds = frame.seconds();
        float expectedX = x + speedX * elapsed;
        float expectedY = y + speedY * elapsed;
        Peak peak = locate(frame, Math.round(expectedX), Math.round(expectedY), elapsed != 0);
        float opacity = template.opacity(frame, peak.x, peak.y, peak.match.gain());
        present = peak.match.score() >= threshold() && opacity > LEAST_OPACITY;
        if (!present) {
            x = expectedX;
            y = expectedY;
            boolean unobservable = peak.match.contrast() < LEAST_CONTRAST;
            return new Observation(
                    Span.of(frame),
                    x,
                    y,
                    peak.match.score(),
                    opacity,
                    unobservable ? Observation.State.UNKNOWN : Observation.State.ABSENT);
        }
        usual += ADAPTATION * (peak.match.score() - usual);
        moveTo(frame, peak, elapsed);
        return new Observation(Span.of(frame), x, y, peak.match.score(), opacity, Observation.State.PRESENT);
    }

    private float threshold() {
        return Math.max(LEAST_SCORE, OF_USUAL * usual);
    }

    private boolean isStationary() {
        return speedX == 0 && speedY == 0;
    }

    private Peak locate(Frame frame, int expectedX, int expectedY, boolean mayMove) {
        Peak expected = at(template, frame, expectedX, expectedY);
        if (!mayMove || (isStationary() && expected.match.score() > UNMOVED * Math.max(usual, HIGH_SCORE))) {
            return expected;
        }
        Peak best = climb(template, frame, expected);
        if (present && (steps == 0 || best.match.score() < threshold())) {
            float share = Math.min(LONGEST_STEP, frame.format().timing().perFrame(FASTEST));
            int radius = Math.round(share * frame.format().bounds().longSide());
            Peak elsewhere = search(template, frame, Math.round(x), Math.round(y), radius);
            best = elsewhere.match.score() > best.match.score() + WORTH_MOVING ? elsewhere : best;
        }
        boolean worthIt = isStationary()
                ? best.match.score() >= Math.max(LEAST_TO_MOVE, threshold())
                        && best.match.rank() > expected.match.rank() + WORTH_MOVING
                : best.match.score() >= threshold();
        return worthIt ? best : expected;
    }

    private void moveTo(Frame frame, Peak peak, float elapsed) {
        boolean stays = isStationary() && peak.x == Math.round(x) && peak.y == Math.round(y);
        float newX = peak.x + subpixelOffset(template, frame, peak, 1, 0);
        float newY = peak.y + subpixelOffset(template, frame, peak, 0, 1);
        if (!stays && elapsed != 0) {
            float share = isStationary() || Math.hypot(newX - x - speedX * elapsed, newY - y - speedY * elapsed) > TURN
                    ? 1
                    : SMOOTHING;
            speedX += share * ((newX - x) / elapsed - speedX);
            speedY += share * ((newY - y) / elapsed - speedY);
            if (Math.hypot(speedX * elapsed, speedY * elapsed) < NOISE) {
                speedX = 0;
                speedY = 0;
            }
        }
        steps += elapsed == 0 ? 0 : 1;
        x = newX;
        y = newY;
    }

    /** How far the true peak lies from a whole pixel, along one axis. */
    static float subpixelOffset(EdgeTemplate template, Frame frame, Peak peak, int dx, int dy) {
        float before = template.match(frame, peak.x - dx, peak.y - dy).gain();
        float after = template.match(frame, peak.x + dx, peak.y + dy).gain();
        return Parabola.vertex(before, peak.match.gain(), after);
    }

    static Peak at(EdgeTemplate template, Frame frame, int x, int y) {
        return new Peak(x, y, template.match(frame, x, y));
    }

    /** The best place within a square. */
    static Peak search(EdgeTemplate template, Frame frame, int x, int y, int radius) {
        Peak best = new Peak(x, y, template.match(frame, x, y, PAIRS_FOR_SEARCH));
        for (int row = y - radius; row <= y + radius; row++) {
            // A chequer is enough, since a peak is wider than a pixel.
            for (int column = x - radius + (row & 1); column <= x + radius; column += 2) {
                EdgeTemplate.Match match = template.match(frame, column, row, PAIRS_FOR_SEARCH);
                best = match.rank() > best.match.rank() ? new Peak(column, row, match) : best;
            }
        }
        return climb(template, frame, at(template, frame, best.x, best.y));
    }

    static Peak climb(EdgeTemplate template, Frame frame, Peak start) {
        Peak best = start;
        for (int round = 0; round < MOST_CLIMBS; round++) {
            Peak centre = best;
            for (int way = 0; way < 4; way++) {
                int sign = 2 * (way & 1) - 1;
                Peak next = at(template, frame, centre.x + (way < 2 ? sign : 0), centre.y + (way < 2 ? 0 : sign));
                best = next.match.rank() > best.match.rank() ? next : best;
            }
            if (best.equals(centre)) {
                break;
            }
        }
        return best;
    }
}
