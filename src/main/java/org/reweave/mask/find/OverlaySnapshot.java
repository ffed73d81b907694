package org.reweave.mask.find;

import java.util.Optional;
import org.reweave.image.Frame;
import org.reweave.mask.overlay.Keyframe;
import org.reweave.mask.overlay.Overlay;

/**
 * An overlay as it was last seen in a stream, with all that it takes to recognise it in nearby frames. It is immutable,
 * and so may pass between threads.
 *
 * @param identity stays the same while the overlay does, though its matte may improve
 * @param placed where the matte lies from the template's origin
 */
record OverlaySnapshot(Id identity, Overlay.Kind kind, PlacedLogo placed, EdgeTemplate template, Motion motion) {
    /** A frame shows it if it scores this share of what it usually does. */
    private static final float OF_USUAL = 0.6f;

    /** Or if it is this opaque, and scores the next: that is a fade. */
    private static final float FAINTEST = 0.15f;

    private static final float LEAST_SCORE = 0.33f;

    /** From this share of its usual opacity on, it is taken to have all of it. */
    private static final float FULL = 0.75f;
    /** How far a moving overlay may be from its predicted place, in pixels. */
    private static final int SEARCH_RADIUS = 4;

    /** Equal only to itself. */
    static final class Id {}

    /** The template's origin at a time, its speed in pixels a second, and how it usually matches. */
    record Motion(double seconds, float x, float y, float speedX, float speedY, float score, float opacity) {
        static Motion of(Track track) {
            Trajectory trajectory = track.trajectory();
            Observation last = trajectory.last();
            boolean stationary = trajectory.isStationary();
            Track.Start speed = track.withSameSpeed(0);
            return new Motion(
                    last.time().from(),
                    stationary ? Sample.snapped(trajectory.median(Observation::x)) : last.x(),
                    stationary ? Sample.snapped(trajectory.median(Observation::y)) : last.y(),
                    stationary ? 0 : speed.speedX(),
                    stationary ? 0 : speed.speedY(),
                    trajectory.median(Observation::score),
                    trajectory.median(Observation::opacity));
        }
    }

    OverlaySnapshot with(Motion latest) {
        return new OverlaySnapshot(identity, kind, placed, template, latest);
    }

    /** Where its matte lies in a frame, if that shows it. */
    Optional<Keyframe> in(Frame frame) {
        float elapsed = (float) (frame.seconds() - motion.seconds);
        float x = motion.x + motion.speedX * elapsed;
        float y = motion.y + motion.speedY * elapsed;
        TemplateTracker.Peak peak = TemplateTracker.at(template, frame, Math.round(x), Math.round(y));
        if (motion.speedX != 0 || motion.speedY != 0) {
            peak = TemplateTracker.search(template, frame, peak.x(), peak.y(), SEARCH_RADIUS);
            x = Sample.snapped(peak.x() + TemplateTracker.subpixelOffset(template, frame, peak, 1, 0));
            y = Sample.snapped(peak.y() + TemplateTracker.subpixelOffset(template, frame, peak, 0, 1));
        }
        float score = peak.match().score();
        float opacity = template.opacity(frame, peak.x(), peak.y(), peak.match().gain()) / motion.opacity;
        boolean shows = opacity >= FAINTEST && score >= Math.min(OF_USUAL * motion.score, LEAST_SCORE + opacity / 2);
        return shows
                ? Optional.of(
                        new Keyframe(frame.seconds(), x + placed.x(), y + placed.y(), opacity >= FULL ? 1 : opacity))
                : Optional.empty();
    }
}
