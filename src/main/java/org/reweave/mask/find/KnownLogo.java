package org.reweave.mask.find;

import java.util.List;
import java.util.Optional;
import org.reweave.image.Rect;
import org.reweave.mask.Span;
import org.reweave.mask.overlay.Matte;

/**
 * A logo whose matte is given.
 *
 * @param usualPlace of the matte, if it was learnt from pictures like this one; it is tried there first
 */
public record KnownLogo(String name, Matte matte, Optional<Rect> usualPlace, Scale scale) {
    /** The sizes at which it is sought, if it is not in its usual place. */
    public enum Scale {
        OWN,
        ANY
    }

    LogoEstimate estimate() {
        List<LogoEstimate.Place> places = usualPlace.stream()
                .map(place -> new LogoEstimate.Place(place.x(), place.y()))
                .toList();
        LogoEstimate.Search search =
                scale == Scale.ANY ? LogoEstimate.Search.ANY_PLACE_AND_SCALE : LogoEstimate.Search.ANY_PLACE;
        return new LogoEstimate(matte, places, Optional.empty(), Span.ALWAYS, search);
    }

    String notFound() {
        return "the logo " + name + " was not found";
    }
}
