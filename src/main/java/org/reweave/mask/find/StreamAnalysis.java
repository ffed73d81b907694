package org.reweave.mask.find;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.mask.Span;
import org.reweave.mask.overlay.Overlay;

/**
 * Learns the overlays of a stream from those of its frames that it is shown, and says after each what it knows so far.
 * It cannot wait for a run's end, so it judges early, and fits each matte again as its samples grow. For one thread.
 */
final class StreamAnalysis implements Discovery.Observer, AutoCloseable {
    /** Seconds between outlines of text that goes on. The second comes sooner, since the first had a single frame. */
    private static final double OUTLINE_INTERVAL = 0.5;

    /** A young stream counts as this many seconds long, so that its first caption is not taken for a logo. */
    private static final double LEAST_LENGTH = 5;

    /** A logo's matte is fitted anew each time that its frames have grown by this factor, up to the next. */
    private static final int REFIT_FACTOR = 3;

    private static final int ENOUGH_FRAMES = 3000;
    private static final int MOST_LOGOS = 8;

    private final SearchContext finding;
    private final FrameHistory history;
    private final Discovery discovery;
    private final Confirmation confirmation;
    private final List<HintedLogo> hints;
    private final Map<Candidate, Sighting> text = new LinkedHashMap<>();
    private final Map<Candidate, Double> judgedAt = new HashMap<>();

    /** By the candidate, hint or artwork that each came from. */
    private final Map<Object, Logo> logos = new LinkedHashMap<>();

    private record Logo(Object identity, LogoLocator locator, long frames) {}

    StreamAnalysis(SearchContext finding) {
        this.finding = finding;
        history = FrameHistory.brief(finding.format());
        discovery = new Discovery(finding, history, Discovery.Looks.AT_ONCE, this);
        confirmation = new Confirmation(finding.format());
        hints = finding.wanted().hints().stream()
                .map(hint -> new HintedLogo(hint, finding))
                .toList();
        finding.wanted().known().forEach(known -> learn(known.name(), known.lead(), 0));
    }

    boolean knowsArtwork() {
        return !finding.wanted().known().isEmpty();
    }

    /** Seeks only the logos whose artwork is known, which needs no detector. */
    List<Sighting> glance(Frame frame) {
        history.add(frame);
        return sightings();
    }

    List<Sighting> see(Frame frame) {
        history.add(frame);
        for (HintedLogo hint : hints) {
            hint.see(frame);
            if (hint.isDue()) {
                hint.lead().ifPresent(lead -> learn(hint, lead, hint.frames()));
            }
        }
        if (finding.wanted().needsDiscovery()) {
            discovery.advance();
            discovery.candidates().forEach(this::update);
        }
        return sightings();
    }

    private List<Sighting> sightings() {
        List<Sighting> all = new ArrayList<>();
        for (Logo logo : logos.values()) {
            logo.locator.advance();
            all.addAll(logo.locator.sightings(logo.identity));
        }
        text.forEach((candidate, last) -> all.add(new Sighting(
                last.identity(), last.kind(), last.corner(), last.template(), Sighting.Motion.of(candidate.track()))));
        return all;
    }

    private boolean isDue(Candidate origin, long frames) {
        Logo known = logos.get(origin);
        return known == null || (known.frames < ENOUGH_FRAMES && frames >= REFIT_FACTOR * known.frames);
    }

    private void update(Candidate candidate) {
        candidate.track().trajectory().forgetAllButRecent();
        double now = history.newest().seconds();
        double age = candidate.track().trajectory().span().length();
        double last = judgedAt.getOrDefault(candidate, Double.NEGATIVE_INFINITY);
        if (now - last < Math.min(OUTLINE_INTERVAL, age / 1.5)
                || !candidate.track().trajectory().last().isPresent()) {
            return;
        }
        judgedAt.put(candidate, now);
        boolean tooYoung = candidate.frames() < 2
                && !Confirmation.isCentred(
                        candidate.proposal().box(), finding.format().bounds());
        if (tooYoung || confirmation.judge(candidate) != Confirmation.Verdict.OVERLAY) {
            text.remove(candidate);
            logos.remove(candidate);
            return;
        }
        if (finding.wanted().logos()) {
            updateLogo(candidate, age);
        }
        if (candidate.isText()) {
            updateText(candidate);
        }
    }

    private void updateText(Candidate candidate) {
        Rect window = candidate.window();
        PlacedLogo letters = new PlacedLogo(candidate.outlineText(), window.x(), window.y());
        if (!letters.matte().hole().isEmpty()) {
            Object identity = text.containsKey(candidate) ? text.get(candidate).identity() : new Object();
            Track track = candidate.track();
            text.put(
                    candidate,
                    new Sighting(
                            identity,
                            Overlay.Kind.TEXT,
                            letters.trimmed(),
                            track.template(),
                            Sighting.Motion.of(track)));
        }
    }

    private void updateLogo(Candidate candidate, double age) {
        Proposal proposal = candidate.proposal();
        Rect frame = finding.format().bounds();
        boolean rests = candidate.track().trajectory().rests();
        Span stream = new Span(0, Math.max(LEAST_LENGTH, history.seen().length()));
        if (LogoGroups.isLogo(proposal, rests, age, stream, frame)
                && isDue(candidate, candidate.frames())
                && (logos.containsKey(candidate) || !isKnown(candidate))) {
            Rect window = proposal.logoWindow(frame);
            List<LogoLead.Place> here = rests ? List.of(new LogoLead.Place(0, 0)) : List.of();
            finding.matte(
                            proposal,
                            window,
                            candidate.samples(),
                            candidate.track().without())
                    .map(logo -> LogoLead.of(logo, proposal, window, here, Span.ALWAYS, LogoLead.Search.ANY_PLACE))
                    .ifPresent(lead -> learn(candidate, lead, candidate.frames()));
        }
    }

    private boolean isKnown(Candidate candidate) {
        Rect place = candidate
                .track()
                .place(candidate.proposal().box(), history.newest().seconds());
        return logos.values().stream().anyMatch(logo -> logo.locator.isAt(place));
    }

    private void learn(Object origin, LogoLead lead, long frames) {
        Object identity = logos.containsKey(origin) ? logos.get(origin).identity : new Object();
        logos.put(origin, new Logo(identity, new LogoLocator(lead.withoutRefit(), history, finding), frames));
        if (logos.size() > MOST_LOGOS + hints.size() + finding.wanted().known().size()) {
            logos.keySet().stream()
                    .filter(Discovered.class::isInstance)
                    .findFirst()
                    .ifPresent(logos::remove);
        }
    }

    /** Stands for a candidate whose run has ended, so that its samples can go. */
    private static final class Discovered {}

    @Override
    public void ended(Candidate candidate) {
        text.remove(candidate);
        judgedAt.remove(candidate);
        Optional.ofNullable(logos.remove(candidate)).ifPresent(logo -> logos.put(new Discovered(), logo));
    }

    @Override
    public void averaged(Frame mean) {
        if (!logos.containsKey(TiledMark.class)) {
            TiledMark.find(mean, history.frames(), finding).ifPresent(sheet -> {
                logos.keySet().removeIf(origin -> origin instanceof Candidate || origin instanceof Discovered);
                learn(TiledMark.class, LogoLead.ofSheet(sheet), 0);
            });
        }
    }

    /** The warnings for what was asked for by name or by a box, and never seen. */
    List<String> missing() {
        Predicate<Object> unseen = origin ->
                !logos.containsKey(origin) || !logos.get(origin).locator.wasSeen();
        return Stream.concat(
                        finding.wanted().known().stream()
                                .filter(known -> unseen.test(known.name()))
                                .map(KnownLogo::notFound),
                        hints.stream().filter(unseen).map(hint -> hint.hint().notFound()))
                .toList();
    }

    @Override
    public void close() {
        discovery.close();
    }
}
