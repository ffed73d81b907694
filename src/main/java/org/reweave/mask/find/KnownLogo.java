package org.reweave.mask.find;

import java.util.List;
import java.util.Optional;
import org.reweave.image.Rect;
import org.reweave.mask.Span;
import org.reweave.mask.overlay.Matte;

/**
 * A logo whose matte is given.
 *
 * @param usualPlace of the matte, if it was learnt from pictures like this one; artwork is sought at any place and
 *     scale
 */
public record KnownLogo(String name, Matte matte, Optional<Rect> usualPlace) {
    LogoLead lead() {
        List<LogoLead.Place> places = usualPlace.stream()
                .map(place -> new LogoLead.Place(place.x(), place.y()))
                .toList();
        LogoLead.Search search = places.isEmpty() ? LogoLead.Search.ANY_PLACE_AND_SCALE : LogoLead.Search.ANY_PLACE;
        return new LogoLead(matte, places, Optional.empty(), Span.ALWAYS, search);
    }

    String notFound() {
        return "the logo " + name + " was not found";
    }
}
