package org.reweave.mask.logo;

import java.util.Collection;
import java.util.Optional;
import org.reweave.fault.Notices;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.mask.Clock;

/**
 * One overlay over a whole stream. It gathers glimpses while it shows, and is solved again each time that they double.
 */
final class Logo {
    /** After this many glimpses, more would add little. */
    private static final int ENOUGH = 256;

    private final Glimpses glimpses;
    private Overlay overlay;
    private int solvedWith;
    private long lastShown;
    private boolean announced;

    private Logo(Glimpses glimpses, Overlay overlay) {
        this.glimpses = glimpses;
        this.overlay = overlay;
        solvedWith = glimpses.offered();
    }

    static Optional<Logo> in(Collection<Frame> frames, Rect window) {
        Glimpses glimpses = new Glimpses(window);
        frames.forEach(glimpses::offer);
        return OverlaySolver.solve(glimpses)
                .filter(overlay -> 4 * frames.stream().filter(overlay::showsIn).count() >= 3L * frames.size())
                .map(overlay -> new Logo(glimpses, overlay));
    }

    Rect window() {
        return glimpses.window();
    }

    int extent() {
        return overlay.pixels().count();
    }

    /** Takes a glimpse if the logo shows in a frame. */
    void watch(Frame frame, long moment) {
        if (overlay.showsIn(frame)) {
            lastShown = moment;
            if (solvedWith < ENOUGH) {
                glimpses.offer(frame);
            }
        }
    }

    long lastShown() {
        return lastShown;
    }

    /** Solving is put off until the result is needed, when most glimpses are there. */
    Overlay overlay() {
        if (2 * glimpses.offered() >= 3 * solvedWith) {
            overlay = OverlaySolver.solve(glimpses).orElse(overlay);
            solvedWith = glimpses.offered();
        }
        return overlay;
    }

    void announceOnce(Frame frame, Notices notices) {
        if (!announced) {
            Rect box = overlay.pixels().extent().shift(window().x(), window().y());
            notices.tell("found %s logo at %s: --box %d,%d,%d,%d"
                    .formatted(
                            overlay instanceof GlassOverlay ? "a see-through" : "an opaque",
                            Clock.of(frame),
                            box.x(),
                            box.y(),
                            box.width(),
                            box.height()));
            announced = true;
        }
    }
}
