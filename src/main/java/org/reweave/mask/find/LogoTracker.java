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
final class LogoTracker {
    /** Seconds between searches of the whole picture. Each that fails makes the wait longer, up to the next. */
    private static final double SEARCH_INTERVAL = 0.4;

    private static final double LONGEST_WAIT = 1.2;
    private static final double LONGEST_WAIT_FOR_SCALES = 5;

    /** What starts a track at a known place. */
    private static final float AT_KNOWN_PLACE = 0.42f;

    /** A shorter track, in seconds, is taken for chance unless it scores this well, or the video is no longer. */
    private static final double SHORTEST = 0.3;

    private static final float SURE = 0.7f;

    /** What a track must score where the logo was not seen before. */
    private static final float ELSEWHERE = 0.62f;

    /** Seconds for which a logo may go on shrinking or turning after it can no longer be recognised. */
    private static final double ANIMATION = 0.08;

    /** Measured opacities that differ by less than this share are the same. */
    private static final float SAME_OPACITY = 0.12f;

    /** Each known place is tested in every frame. */
    private static final int MOST_PLACES = 16;
    /** The factor by which a failed search lengthens the wait. */
    private static final double BACKOFF = 1.3;
    /** A further copy in one frame scores this share of the best one's. */
    private static final float OF_BEST = 0.8f;
    /** In pixels: the error of a template's measured place. */
    private static final int SAME_PLACE = 2;

    private final SearchContext context;
    private final LogoEstimate estimate;
    private final FrameHistory history;
    private final List<LogoEstimate.Place> places;
    private final Map<Track, LogoSamples.OfTrack> tracks = new LinkedHashMap<>();
    private final List<Trajectory> trajectories = new ArrayList<>();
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

    LogoTracker(LogoEstimate estimate, FrameHistory history, SearchContext context) {
        this.context = context;
        this.estimate = estimate;
        this.history = history;
        places = new ArrayList<>(estimate.places());
        matte = estimate.matte();
        template = EdgeTemplate.of(matte, context.colours());
        asSeen = new PlacedLogo(matte, 0, 0);
        window = estimate.refit().map(LogoEstimate.Refit::window).orElse(Rect.EMPTY);
        samples = new LogoSamples(matte.bounds(), window, context.colours());
    }

    boolean wasSeen() {
        return !trajectories.isEmpty() || !tracks.isEmpty();
    }

    /** Whether the logo and a rectangle are much the same place at present. */
    boolean isAt(Rect box) {
        return tracks().stream()
                .map(track -> track.place(matte.bounds(), history.newest().seconds()))
                .anyMatch(own -> box.shareIn(own) > 0.5 || own.shareIn(box) > 0.5);
    }

    /** Where it is, and where it has been, so that it is known at once if it returns. */
    List<OverlaySnapshot> snapshots(OverlaySnapshot.Id identity) {
        double now = history.newest().seconds();
        // A stream has no end, and needs no record of its tracks.
        trajectories.subList(0, Math.max(0, trajectories.size() - 1)).clear();
        tracks().forEach(track -> track.trajectory().forgetAllButRecent());
        Stream<OverlaySnapshot.Motion> tracked =
                tracks().stream().filter(track -> isTrusted(track.trajectory())).map(OverlaySnapshot.Motion::of);
        Stream<OverlaySnapshot.Motion> awaited = places.stream()
                .filter(place -> estimate.limit().contains(now) && !isTracked(place.x(), place.y()))
                .map(place -> new OverlaySnapshot.Motion(now, place.x(), place.y(), 0, 0, 1, opacity));
        return Stream.concat(tracked, awaited)
                .map(motion -> new OverlaySnapshot(identity, Overlay.Kind.LOGO, asSeen, template, motion))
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
        if (!estimate.limit().contains(frame.seconds())) {
            return;
        }
        for (LogoEstimate.Place place : List.copyOf(places)) {
            if (!isTracked(place.x(), place.y())
                    && template.match(frame, place.x(), place.y()).score() >= AT_KNOWN_PLACE) {
                start(place.x(), place.y());
            }
        }
        boolean showing =
                tracks().stream().anyMatch(track -> track.trajectory().last().isPresent());
        boolean first = nextSearch == Double.NEGATIVE_INFINITY && places.isEmpty();
        if (estimate.search() != LogoEstimate.Search.NOWHERE
                && (first || (!showing && frame.seconds() >= nextSearch))) {
            search(frame);
        }
    }

    private boolean isTracked(int x, int y) {
        Rect there = matte.bounds().shift(x, y);
        return tracks().stream()
                .map(track -> track.trajectory().last())
                .anyMatch(last ->
                        there.shareIn(matte.bounds().shift(Math.round(last.x()), Math.round(last.y()))) > 0.5);
    }

    private void search(Frame frame) {
        LogoSearch search = new LogoSearch(frame, context.colours());
        boolean anyScale = estimate.search() == LogoEstimate.Search.ANY_PLACE_AND_SCALE && !wasSeen();
        List<TemplateTracker.Peak> peaks = new ArrayList<>();
        if (anyScale) {
            search.atAnyScale(estimate.matte()).ifPresent(found -> {
                matte = found.logo().matte();
                template = EdgeTemplate.of(matte, context.colours());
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
            if (!isTracked(peak.x(), peak.y())
                    && peak.match().score() > OF_BEST * peaks.get(0).match().score()) {
                start(peak.x(), peak.y());
            }
        }
        double longest = anyScale ? LONGEST_WAIT_FOR_SCALES : LONGEST_WAIT;
        wait = peaks.isEmpty() ? Math.min(longest, BACKOFF * wait) : SEARCH_INTERVAL;
        nextSearch = frame.seconds() + wait;
    }

    private void start(int x, int y) {
        Track.Start start = Track.Start.stationary(history.frames().size() - 1, x, y);
        LogoSamples.OfTrack gathered = samples.begin();
        Track track = new Track(template, window, history, start, window.isEmpty() ? List.of() : gathered.samplers());
        if (track.wasSeen()) {
            tracks.put(track, gathered);
        }
    }

    private void end(Track track) {
        LogoSamples.OfTrack gathered = Objects.requireNonNull(tracks.remove(track));
        Trajectory trajectory = track.trajectory();
        LogoEstimate.Place place = placeOf(trajectory);
        if (isTrusted(trajectory)) {
            trajectories.add(trajectory);
            if (!isBrief(trajectory)) {
                samples.add(place, gathered, track.backgrounds());
            }
            if (trajectory.isStationary() && !places.contains(place) && places.size() < MOST_PLACES) {
                places.add(place);
            }
        }
    }

    private static LogoEstimate.Place placeOf(Trajectory trajectory) {
        return new LogoEstimate.Place(
                Math.round(trajectory.median(Observation::x)), Math.round(trajectory.median(Observation::y)));
    }

    private boolean isKnown(LogoEstimate.Place place) {
        return places.stream()
                .anyMatch(known -> Math.hypot(known.x() - place.x(), known.y() - place.y()) <= SAME_PLACE);
    }

    private boolean isBrief(Trajectory trajectory) {
        return trajectory.span().length() < Math.min(SHORTEST, history.seen().length()) - 1e-6;
    }

    private boolean isTrusted(Trajectory trajectory) {
        boolean brief = isBrief(trajectory);
        float least = isKnown(placeOf(trajectory)) ? (brief ? LogoSearch.FOUND : 0) : (brief ? SURE : ELSEWHERE);
        return (trajectory.isStationary() || trajectory.movesLinearly())
                && trajectory.median(Observation::score) >= least;
    }

    /** None if it never showed. */
    Optional<Overlay> finish() {
        tracks().forEach(this::end);
        if (trajectories.stream().allMatch(this::isBrief)) {
            return Optional.empty();
        }
        boolean onePlace = places.size() <= 1 && trajectories.stream().allMatch(Trajectory::isStationary);
        PlacedLogo logo = estimate.refit()
                .flatMap(refit -> refit(refit, onePlace))
                .orElseGet(() -> new PlacedLogo(
                        estimate.search() == LogoEstimate.Search.ANY_PLACE_AND_SCALE ? asOpaqueAsSeen() : matte, 0, 0));
        List<Appearance> appearances = new ArrayList<>();
        trajectories.sort(
                Comparator.comparingDouble(trajectory -> trajectory.span().from()));
        for (Trajectory trajectory : trajectories) {
            boolean whole = onePlace && estimate.search() != LogoEstimate.Search.ANY_PLACE_AND_SCALE;
            addWithoutOverlap(
                    appearances,
                    appearanceOf(trajectory, whole).moved(logo.x(), logo.y()),
                    logo.matte().bounds());
        }
        return Optional.of(
                Overlay.trimmed(Overlay.Kind.LOGO, logo.matte(), appearances).during(estimate.limit()));
    }

    private Optional<PlacedLogo> refit(LogoEstimate.Refit refit, boolean onePlace) {
        List<Sample> aligned = samples.all().stream()
                .map(sample -> onePlace ? sample.onWholePixel() : sample)
                .toList();
        return context.matte(refit.proposal(), window, aligned, onePlace ? samples.backgrounds() : List.of());
    }

    /** Programs lay artwork on at an opacity of their own. */
    private Matte asOpaqueAsSeen() {
        return atOpacity(Collections.max(
                        trajectories,
                        Comparator.comparingDouble(
                                trajectory -> trajectory.span().length()))
                .median(Observation::opacity));
    }

    private Matte atOpacity(float measured) {
        // The frame that it was fitted in may have been of a fade.
        float ratio = measured / opacity;
        return matte.times(fittedOpacity * (Math.abs(ratio - 1) < SAME_OPACITY ? 1 : ratio));
    }

    private Appearance appearanceOf(Trajectory trajectory, boolean onWholePixel) {
        int margin = Clock.frames(ANIMATION, context.format());
        if (!trajectory.isStationary()) {
            return trajectory.appearance(
                    margin, key -> key.at(Sample.snapped((float) key.x()), Sample.snapped((float) key.y())));
        }
        float x = trajectory.median(Observation::x);
        float y = trajectory.median(Observation::y);
        return trajectory.appearance(
                margin,
                key -> onWholePixel
                        ? key.at(Math.round(x), Math.round(y))
                        : key.at(Sample.snapped(x), Sample.snapped(y)));
    }

    /** A track reaches back from where it was found, perhaps into the one before. Nothing may be unblended twice. */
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
