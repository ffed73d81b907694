package org.reweave.mask.find;

import java.util.List;
import java.util.Optional;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.mask.Clock;
import org.reweave.mask.Span;
import org.reweave.mask.overlay.Appearance;
import org.reweave.mask.overlay.Matte;
import org.reweave.mask.overlay.Overlay;

/**
 * A logo as a first pass leaves it: a rough matte to follow it by, and the places where it was seen. All rectangles
 * are in the matte's pixels.
 *
 * @param refit what to segment again once there are more samples; none if the matte is final
 * @param limit the time in which it is sought
 */
record LogoEstimate(Matte matte, List<Place> places, Optional<Refit> refit, Span limit, Search search) {
    /** In a stream, a matte is fitted anew whenever its frames have grown by this factor; each fit is costly. */
    private static final int REFIT_GROWTH = 3;
    /** Seconds of frames after which another fit adds nothing. */
    private static final double REFIT_UNTIL = 120;

    /** Of the matte's top left corner. */
    record Place(int x, int y) {}

    record Refit(Proposal proposal, Rect window) {}

    /** Where it is sought beyond its known places. */
    enum Search {
        /** It is opaque, and was in its place in every frame, so another pass could add nothing. */
        NEEDLESS,
        NOWHERE,
        ANY_PLACE,
        ANY_PLACE_AND_SCALE
    }

    static LogoEstimate of(
            PlacedLogo logo, Proposal proposal, Rect window, List<Place> shifts, Span limit, Search search) {
        return new LogoEstimate(
                logo.matte(),
                shifts.stream()
                        .map(shift -> new Place(logo.x() + shift.x, logo.y() + shift.y))
                        .toList(),
                Optional.of(new Refit(proposal.moved(-logo.x(), -logo.y()), window.shift(-logo.x(), -logo.y()))),
                limit,
                search);
    }

    /** Of a matte that covers the whole frame. */
    static LogoEstimate ofTiling(Matte tiling) {
        return new LogoEstimate(tiling, List.of(new Place(0, 0)), Optional.empty(), Span.ALWAYS, Search.NOWHERE);
    }

    /** Whether a stream's matte is to be fitted, given the frames that it has and those that the last fit had. */
    static boolean isFitDue(long frames, long fittedWith, VideoFormat format) {
        return frames > REFIT_GROWTH * fittedWith && fittedWith < Clock.frames(REFIT_UNTIL, format);
    }

    boolean isSettled() {
        return search == Search.NEEDLESS;
    }

    Overlay throughout(Span video) {
        return Overlay.trimmed(
                Overlay.Kind.LOGO, matte, List.of(Appearance.fixed(video, places.get(0).x, places.get(0).y)));
    }

    LogoEstimate withoutRefit() {
        return new LogoEstimate(matte, places, Optional.empty(), limit, search);
    }
}
