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
 * @param corner where the matte lies from the template's origin
 */
record Sighting(Id identity, Overlay.Kind kind, PlacedLogo corner, EdgeTemplate template, Motion motion) {
    /** A frame shows it if it scores this share of what it usually does. */
    private static final float OF_USUAL = 0.6f;

    /** Or if it is this opaque, and scores the next: that is a fade. */
    private static final float FAINTEST = 0.15f;

    private static final float LEAST_SCORE = 0.33f;

    /** From this share of its usual opacity on, it is taken to have all of it. */
    private static final float FULL = 0.75f;

    /** Equal only to itself. */
    static final class Id {}

    /** The template's origin at a time, its speed in pixels a second, and how it usually matches. */
    record Motion(double seconds, float x, float y, float speedX, float speedY, float score, float opacity) {
        static Motion of(Track track) {
            Trajectory run = track.trajectory();
            Observation last = run.last();
            boolean rests = run.rests();
            Track.Start speed = track.alongside(0);
            return new Motion(
                    last.time().from(),
                    rests ? Sample.snapped(run.median(Observation::x)) : last.x(),
                    rests ? Sample.snapped(run.median(Observation::y)) : last.y(),
                    rests ? 0 : speed.speedX(),
                    rests ? 0 : speed.speedY(),
                    run.median(Observation::score),
                    run.median(Observation::opacity));
        }
    }

    Sighting with(Motion latest) {
        return new Sighting(identity, kind, corner, template, latest);
    }

    /** Where its matte lies in a frame, if that shows it. */
    Optional<Keyframe> in(Frame frame) {
        float elapsed = (float) (frame.seconds() - motion.seconds);
        float x = motion.x + motion.speedX * elapsed;
        float y = motion.y + motion.speedY * elapsed;
        TemplateTracker.Peak peak = TemplateTracker.at(template, frame, Math.round(x), Math.round(y));
        if (motion.speedX != 0 || motion.speedY != 0) {
            peak = TemplateTracker.search(template, frame, peak.x(), peak.y(), 4);
            x = Sample.snapped(peak.x() + TemplateTracker.fraction(template, frame, peak, 1, 0));
            y = Sample.snapped(peak.y() + TemplateTracker.fraction(template, frame, peak, 0, 1));
        }
        float score = peak.match().score();
        float opacity = template.opacity(frame, peak.x(), peak.y(), peak.match().gain()) / motion.opacity;
        boolean shows = opacity >= FAINTEST && score >= Math.min(OF_USUAL * motion.score, LEAST_SCORE + opacity / 2);
        return shows
                ? Optional.of(
                        new Keyframe(frame.seconds(), x + corner.x(), y + corner.y(), opacity >= FULL ? 1 : opacity))
                : Optional.empty();
    }
}
