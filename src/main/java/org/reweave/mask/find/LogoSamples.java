package org.reweave.mask.find;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.reweave.image.Rect;
import org.reweave.image.YccConverter;

/** The samples for a logo's final matte, from the tracks that were trusted. */
final class LogoSamples {
    /** Bound the memory and the time of a fit: frames, places, and frames without the logo. */
    private static final int SAMPLES = 48;

    private static final int MOST_PLACES = 5;
    private static final int MOST_BACKGROUNDS = 4;

    /** A matte's template allows for the scene, so what is fainter than this share of the usual is of a fade. */
    private static final float FULL = 0.85f;

    private final Rect logo;
    private final Rect window;
    private final YccConverter colours;
    private final Map<LogoEstimate.Place, List<Sample>> byPlace = new LinkedHashMap<>();
    private final List<Sample> backgrounds = new ArrayList<>();

    /** What is gathered of one track. */
    record OfTrack(UniformSampler even, ExtremeSampler extremes) {
        List<Sampler> samplers() {
            return List.of(even, extremes);
        }
    }

    LogoSamples(Rect logo, Rect window, YccConverter colours) {
        this.logo = logo;
        this.window = window;
        this.colours = colours;
    }

    OfTrack begin() {
        return new OfTrack(new UniformSampler(window, SAMPLES), new ExtremeSampler(logo, window, colours));
    }

    void add(LogoEstimate.Place place, OfTrack track, List<Sample> withoutLogo) {
        int capacity = UniformSampler.capacityFor(window, SAMPLES);
        if (byPlace.containsKey(place) || byPlace.size() < MOST_PLACES) {
            List<Sample> extremes = Sample.spread(track.extremes.samples(), capacity / 4);
            List<Sample> samples =
                    joined(Sample.spread(track.even.atLeast(FULL), capacity - extremes.size()), extremes);
            byPlace.merge(place, samples, (old, added) -> Sample.spread(joined(old, added), capacity));
        }
        backgrounds.addAll(backgrounds.size() < MOST_BACKGROUNDS ? withoutLogo : List.of());
    }

    private static List<Sample> joined(List<Sample> some, List<Sample> others) {
        return Stream.concat(some.stream(), others.stream())
                .sorted(Comparator.comparingDouble(Sample::seconds))
                .toList();
    }

    /** Each place has an equal say, so that the scene of none passes for a part of the logo. */
    List<Sample> all() {
        int each = Math.max(1, UniformSampler.capacityFor(window, SAMPLES) / Math.max(1, byPlace.size()));
        return byPlace.values().stream()
                .flatMap(ofPlace -> Sample.spread(ofPlace, each).stream())
                .toList();
    }

    /** Of frames beside its tracks. */
    List<Sample> backgrounds() {
        return backgrounds;
    }
}
