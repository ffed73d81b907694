package org.reweave.mask.find;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.mask.Clock;
import org.reweave.mask.Span;
import org.reweave.mask.overlay.Appearance;
import org.reweave.mask.overlay.Matte;
import org.reweave.mask.overlay.Overlay;

/**
 * Finds every frame and place that shows a logo whose matte is roughly known, and then fits that anew. For one thread.
 */
final class LogoLocator {
    /** Seconds between searches of the whole picture. Each that fails makes the wait longer, up to the next. */
    private static final double SEARCH_INTERVAL = 0.4;

    private static final double LONGEST_WAIT = 1.2;
    private static final double LONGEST_WAIT_FOR_SCALES = 5;

    /** What starts a run at a known place. */
    private static final float AT_KNOWN_PLACE = 0.42f;

    /** A shorter run, in seconds, is taken for chance unless it scores this well, or the video is no longer. */
    private static final double SHORTEST = 0.3;

    private static final float SURE = 0.7f;

    /** What a run must score where the logo was not seen before. */
    private static final float ELSEWHERE = 0.62f;

    /** Seconds for which a logo may go on shrinking or turning after it can no longer be recognised. */
    private static final double ANIMATION = 0.08;

    /** Measured opacities that differ by less than this share are the same. */
    private static final float SAME_OPACITY = 0.12f;

    private static final int MOST_PLACES = 16;

    private final SearchContext finding;
    private final LogoLead lead;
    private final FrameHistory history;
    private final List<LogoLead.Place> places;
    private final Map<Track, LogoSamples.OfRun> tracks = new LinkedHashMap<>();
    private final List<Trajectory> runs = new ArrayList<>();
    private final LogoSamples samples;
    private final Rect window;
    private Matte matte;
    private EdgeTemplate template;

    /**
     * Of artwork, as it was first seen: its matte, and its opacity as the template measures it and as it was fitted.
     */
    private PlacedLogo asSeen;

    private float opacity = 1;
    private float fittedOpacity = 1;
    private double nextSearch = Double.NEGATIVE_INFINITY;
    private double wait = SEARCH_INTERVAL;

    LogoLocator(LogoLead lead, FrameHistory history, SearchContext finding) {
        this.finding = finding;
        this.lead = lead;
        this.history = history;
        places = new ArrayList<>(lead.places());
        matte = lead.matte();
        template = EdgeTemplate.of(matte, finding.colours());
        asSeen = new PlacedLogo(matte, 0, 0);
        window = lead.refit().map(LogoLead.Refit::window).orElse(Rect.EMPTY);
        samples = new LogoSamples(matte.bounds(), window, finding.colours());
    }

    boolean wasSeen() {
        return !runs.isEmpty() || !tracks.isEmpty();
    }

    /** Whether the logo and a rectangle are much the same place at present. */
    boolean isAt(Rect box) {
        return tracks().stream()
                .map(track -> track.place(matte.bounds(), history.newest().seconds()))
                .anyMatch(own -> box.shareIn(own) > 0.5 || own.shareIn(box) > 0.5);
    }

    /** Where it is, and where it has been, so that it is known at once if it returns. */
    List<Sighting> sightings(Sighting.Id identity) {
        double now = history.newest().seconds();
        // A stream has no end, and needs no record of its runs.
        runs.subList(0, Math.max(0, runs.size() - 1)).clear();
        tracks().forEach(track -> track.trajectory().forgetAllButRecent());
        Stream<Sighting.Motion> followed =
                tracks().stream().filter(track -> isTrusted(track.trajectory())).map(Sighting.Motion::of);
        Stream<Sighting.Motion> awaited = places.stream()
                .filter(place -> lead.limit().contains(now) && !isFollowed(place.x(), place.y()))
                .map(place -> new Sighting.Motion(now, place.x(), place.y(), 0, 0, 1, opacity));
        return Stream.concat(followed, awaited)
                .map(motion -> new Sighting(identity, Overlay.Kind.LOGO, asSeen, template, motion))
                .toList();
    }

    private List<Track> tracks() {
        return List.copyOf(tracks.keySet());
    }

    /** Called when a frame has been added to the history. */
    void advance() {
        Frame frame = history.newest();
        tracks().forEach(track -> track.see(frame));
        tracks().stream().filter(Track::hasEnded).toList().forEach(this::end);
        if (!lead.limit().contains(frame.seconds())) {
            return;
        }
        for (LogoLead.Place place : List.copyOf(places)) {
            if (!isFollowed(place.x(), place.y())
                    && template.match(frame, place.x(), place.y()).score() >= AT_KNOWN_PLACE) {
                start(place.x(), place.y());
            }
        }
        boolean showing =
                tracks().stream().anyMatch(track -> track.trajectory().last().isPresent());
        boolean first = nextSearch == Double.NEGATIVE_INFINITY && places.isEmpty();
        if (lead.search() != LogoLead.Search.NOWHERE && (first || (!showing && frame.seconds() >= nextSearch))) {
            search(frame);
        }
    }

    private boolean isFollowed(int x, int y) {
        Rect there = matte.bounds().shift(x, y);
        return tracks().stream()
                .map(track -> track.trajectory().last())
                .anyMatch(last ->
                        there.shareIn(matte.bounds().shift(Math.round(last.x()), Math.round(last.y()))) > 0.5);
    }

    private void search(Frame frame) {
        LogoSearch search = new LogoSearch(frame, finding.colours());
        boolean anyScale = lead.search() == LogoLead.Search.ANY_PLACE_AND_SCALE && !wasSeen();
        List<TemplateTracker.Peak> peaks = new ArrayList<>();
        if (anyScale) {
            search.atAnyScale(lead.matte()).ifPresent(found -> {
                matte = found.logo().matte();
                template = EdgeTemplate.of(matte, finding.colours());
                TemplateTracker.Peak peak = TemplateTracker.at(
                        template, frame, found.logo().x(), found.logo().y());
                peaks.add(peak);
                opacity =
                        template.opacity(frame, peak.x(), peak.y(), peak.match().gain());
                fittedOpacity = found.opacity();
                asSeen = new PlacedLogo(atOpacity(opacity), 0, 0);
            });
        }
        if (!anyScale || !peaks.isEmpty()) {
            peaks.addAll(search.places(matte, template));
        }
        for (TemplateTracker.Peak peak : peaks) {
            if (!isFollowed(peak.x(), peak.y())
                    && peak.match().score() > 0.8f * peaks.get(0).match().score()) {
                start(peak.x(), peak.y());
            }
        }
        double longest = anyScale ? LONGEST_WAIT_FOR_SCALES : LONGEST_WAIT;
        wait = peaks.isEmpty() ? Math.min(longest, 1.3 * wait) : SEARCH_INTERVAL;
        nextSearch = frame.seconds() + wait;
    }

    private void start(int x, int y) {
        Track.Start start = Track.Start.resting(history.frames().size() - 1, x, y);
        LogoSamples.OfRun gathered = samples.begin();
        Track track = new Track(template, window, history, start, window.isEmpty() ? List.of() : gathered.samplers());
        if (track.wasSeen()) {
            tracks.put(track, gathered);
        }
    }

    private void end(Track track) {
        LogoSamples.OfRun gathered = Objects.requireNonNull(tracks.remove(track));
        Trajectory run = track.trajectory();
        LogoLead.Place place = placeOf(run);
        if (isTrusted(run)) {
            runs.add(run);
            if (!isBrief(run)) {
                samples.add(place, gathered, track.without());
            }
            if (run.rests() && !places.contains(place) && places.size() < MOST_PLACES) {
                places.add(place);
            }
        }
    }

    private static LogoLead.Place placeOf(Trajectory run) {
        return new LogoLead.Place(Math.round(run.median(Observation::x)), Math.round(run.median(Observation::y)));
    }

    private boolean isKnown(LogoLead.Place place) {
        return places.stream().anyMatch(known -> Math.hypot(known.x() - place.x(), known.y() - place.y()) <= 2);
    }

    private boolean isBrief(Trajectory run) {
        return run.span().length() < Math.min(SHORTEST, history.seen().length()) - 1e-6;
    }

    private boolean isTrusted(Trajectory run) {
        boolean brief = isBrief(run);
        float least = isKnown(placeOf(run)) ? (brief ? LogoSearch.FOUND : 0) : (brief ? SURE : ELSEWHERE);
        return (run.rests() || run.glides()) && run.median(Observation::score) >= least;
    }

    /** None if it never showed. */
    Optional<Overlay> finish() {
        tracks().forEach(this::end);
        if (runs.stream().allMatch(this::isBrief)) {
            return Optional.empty();
        }
        boolean onePlace = places.size() <= 1 && runs.stream().allMatch(Trajectory::rests);
        PlacedLogo logo = lead.refit()
                .flatMap(refit -> refit(refit, onePlace))
                .orElseGet(() -> new PlacedLogo(
                        lead.search() == LogoLead.Search.ANY_PLACE_AND_SCALE ? asOpaqueAsSeen() : matte, 0, 0));
        List<Appearance> appearances = new ArrayList<>();
        runs.sort(Comparator.comparingDouble(run -> run.span().from()));
        for (Trajectory run : runs) {
            boolean whole = onePlace && lead.search() != LogoLead.Search.ANY_PLACE_AND_SCALE;
            addWithoutOverlap(
                    appearances,
                    appearanceOf(run, whole).moved(logo.x(), logo.y()),
                    logo.matte().bounds());
        }
        return Optional.of(
                Overlay.trimmed(Overlay.Kind.LOGO, logo.matte(), appearances).during(lead.limit()));
    }

    private Optional<PlacedLogo> refit(LogoLead.Refit refit, boolean onePlace) {
        List<Sample> aligned = samples.all().stream()
                .map(sample -> onePlace ? sample.onWholePixel() : sample)
                .toList();
        return finding.matte(refit.proposal(), window, aligned, onePlace ? samples.without() : List.of());
    }

    /** Programs lay artwork on at an opacity of their own. */
    private Matte asOpaqueAsSeen() {
        return atOpacity(Collections.max(
                        runs, Comparator.comparingDouble(run -> run.span().length()))
                .median(Observation::opacity));
    }

    private Matte atOpacity(float measured) {
        // The frame that it was fitted in may have been of a fade.
        float ratio = measured / opacity;
        return matte.times(fittedOpacity * (Math.abs(ratio - 1) < SAME_OPACITY ? 1 : ratio));
    }

    private Appearance appearanceOf(Trajectory run, boolean onWholePixel) {
        int margin = Clock.frames(ANIMATION, finding.format());
        if (!run.rests()) {
            return run.appearance(
                    margin, key -> key.at(Sample.snapped((float) key.x()), Sample.snapped((float) key.y())));
        }
        float x = run.median(Observation::x);
        float y = run.median(Observation::y);
        return run.appearance(
                margin,
                key -> onWholePixel
                        ? key.at(Math.round(x), Math.round(y))
                        : key.at(Sample.snapped(x), Sample.snapped(y)));
    }

    /** A run is followed back from where it was found, perhaps into the one before. Nothing may be unblended twice. */
    private static void addWithoutOverlap(List<Appearance> appearances, Appearance added, Rect matte) {
        double from = added.span().from();
        for (Appearance earlier : appearances) {
            if (earlier.span().to() > from
                    && added.at(from).place(matte).shareIn(earlier.at(from).place(matte)) > 0.5) {
                from = earlier.span().to();
            }
        }
        if (from < added.span().to()) {
            appearances.add(new Appearance(new Span(from, added.span().to()), added.keys()));
        }
    }
}
