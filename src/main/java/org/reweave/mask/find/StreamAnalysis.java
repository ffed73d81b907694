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

    private static final int MOST_LOGOS = 8;

    private final SearchContext finding;
    private final FrameHistory history;
    private final Discovery discovery;
    private final Confirmation confirmation;
    private final List<HintedLogo> hints;
    private final Map<Candidate, Sighting> text = new LinkedHashMap<>();
    private final Map<Candidate, Double> judgedAt = new HashMap<>();

    private final Map<Origin, Logo> logos = new LinkedHashMap<>();

    private record Logo(Sighting.Id identity, LogoLocator locator, long frames) {}

    /** What a logo was learnt from. */
    private sealed interface Origin {}

    private record FromArtwork(String name) implements Origin {}

    private record FromHint(HintedLogo hint) implements Origin {}

    private record FromTiles() implements Origin {}

    private record FromCandidate(Candidate candidate) implements Origin {}

    /** Stands for a candidate whose track has ended, so that its samples can go. */
    private record FromEndedTrack(Sighting.Id identity) implements Origin {}

    StreamAnalysis(SearchContext finding) {
        this.finding = finding;
        history = FrameHistory.brief(finding.format());
        discovery = new Discovery(finding, history, Discovery.Looks.AT_ONCE, this);
        confirmation = new Confirmation(finding.format());
        hints = finding.wanted().hints().stream()
                .map(hint -> new HintedLogo(hint, finding))
                .toList();
        finding.wanted().known().forEach(known -> learn(new FromArtwork(known.name()), known.lead(), 0));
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
            if (hint.isFitDue()) {
                hint.lead().ifPresent(lead -> learn(new FromHint(hint), lead, hint.frames()));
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
        text.forEach((candidate, last) -> all.add(last.with(Sighting.Motion.of(candidate.track()))));
        return all;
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
            logos.remove(new FromCandidate(candidate));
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
            Sighting.Id identity =
                    text.containsKey(candidate) ? text.get(candidate).identity() : new Sighting.Id();
            Track track = candidate.track();
            Sighting.Motion motion = Sighting.Motion.of(track);
            text.put(candidate, new Sighting(identity, Overlay.Kind.TEXT, letters.trimmed(), track.template(), motion));
        }
    }

    private void updateLogo(Candidate candidate, double age) {
        Proposal proposal = candidate.proposal();
        Rect frame = finding.format().bounds();
        boolean rests = candidate.track().trajectory().rests();
        Span stream = new Span(0, Math.max(LEAST_LENGTH, history.seen().length()));
        Origin origin = new FromCandidate(candidate);
        Logo known = logos.get(origin);
        if (LogoGroups.isLogo(proposal, rests, age, stream, frame)
                && LogoLead.isFitDue(candidate.frames(), known == null ? 0 : known.frames, finding.format())
                && (known != null || !isKnown(candidate))) {
            Rect window = proposal.logoWindow(frame);
            List<LogoLead.Place> here = rests ? List.of(new LogoLead.Place(0, 0)) : List.of();
            finding.matte(
                            proposal,
                            window,
                            candidate.samples(),
                            candidate.track().without())
                    .map(logo -> LogoLead.of(logo, proposal, window, here, Span.ALWAYS, LogoLead.Search.ANY_PLACE))
                    .ifPresent(lead -> learn(origin, lead, candidate.frames()));
        }
    }

    private boolean isKnown(Candidate candidate) {
        Rect place = candidate
                .track()
                .place(candidate.proposal().box(), history.newest().seconds());
        return logos.values().stream().anyMatch(logo -> logo.locator.isAt(place));
    }

    private void learn(Origin origin, LogoLead lead, long frames) {
        Sighting.Id identity = logos.containsKey(origin) ? logos.get(origin).identity : new Sighting.Id();
        logos.put(origin, new Logo(identity, new LogoLocator(lead.withoutRefit(), history, finding), frames));
        if (logos.size() > MOST_LOGOS + hints.size() + finding.wanted().known().size()) {
            logos.keySet().stream()
                    .filter(FromEndedTrack.class::isInstance)
                    .findFirst()
                    .ifPresent(logos::remove);
        }
    }

    @Override
    public void ended(Candidate candidate) {
        text.remove(candidate);
        judgedAt.remove(candidate);
        Optional.ofNullable(logos.remove(new FromCandidate(candidate)))
                .ifPresent(logo -> logos.put(new FromEndedTrack(logo.identity), logo));
    }

    @Override
    public void averaged(Frame mean) {
        if (!logos.containsKey(new FromTiles())) {
            TiledMark.find(mean, history.frames(), finding).ifPresent(sheet -> {
                logos.keySet().removeIf(origin -> origin instanceof FromCandidate || origin instanceof FromEndedTrack);
                learn(new FromTiles(), LogoLead.ofSheet(sheet), 0);
            });
        }
    }

    /** The warnings for what was asked for by name or by a box, and never seen. */
    List<String> missing() {
        Predicate<Origin> unseen = origin ->
                !logos.containsKey(origin) || !logos.get(origin).locator.wasSeen();
        return Stream.concat(
                        finding.wanted().known().stream()
                                .filter(known -> unseen.test(new FromArtwork(known.name())))
                                .map(KnownLogo::notFound),
                        hints.stream()
                                .filter(hint -> unseen.test(new FromHint(hint)))
                                .map(hint -> hint.hint().notFound()))
                .toList();
    }

    @Override
    public void close() {
        discovery.close();
    }
}
