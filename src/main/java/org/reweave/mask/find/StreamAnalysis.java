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
 * It cannot wait for a track's end, so it judges early, and fits each matte again as its samples grow. For one thread.
 */
final class StreamAnalysis implements CandidateTracker.Observer, AutoCloseable {
    /**
     * Seconds between segmentations of text that goes on. The second comes sooner, since the first had a single frame.
     */
    private static final double SEGMENTATION_INTERVAL = 0.5;

    /** A young stream counts as this many seconds long, so that its first caption is not taken for a logo. */
    private static final double LEAST_LENGTH = 5;

    /** Each is matched in every frame. The oldest that has ended goes. */
    private static final int MOST_LOGOS = 8;
    /** A young track is judged sooner: after its age over this. */
    private static final double YOUNG = 1.5;

    private final SearchContext context;
    private final FrameHistory history;
    private final CandidateTracker candidateTracker;
    private final OverlayClassifier classifier;
    private final List<HintedLogo> hints;
    private final Map<Candidate, OverlaySnapshot> text = new LinkedHashMap<>();
    private final Map<Candidate, Double> judgedAt = new HashMap<>();

    private final Map<Origin, Logo> logos = new LinkedHashMap<>();

    private record Logo(OverlaySnapshot.Id identity, LogoTracker tracker, long frames) {}

    /** What a logo was learnt from. */
    private sealed interface Origin {}

    private record FromArtwork(String name) implements Origin {}

    private record FromHint(HintedLogo hint) implements Origin {}

    private record FromTiles() implements Origin {}

    private record FromCandidate(Candidate candidate) implements Origin {}

    /** Stands for a candidate whose track has ended, so that its samples can go. */
    private record FromEndedTrack(OverlaySnapshot.Id identity) implements Origin {}

    StreamAnalysis(SearchContext context) {
        this.context = context;
        history = FrameHistory.brief(context.format());
        candidateTracker = new CandidateTracker(context, history, CandidateTracker.Scheduling.SYNCHRONOUS, this);
        classifier = new OverlayClassifier(context.format());
        hints = context.targets().hints().stream()
                .map(hint -> new HintedLogo(hint, context))
                .toList();
        context.targets().known().forEach(known -> learn(new FromArtwork(known.name()), known.estimate(), 0));
    }

    boolean knowsArtwork() {
        return !context.targets().known().isEmpty();
    }

    /** Seeks only the logos whose artwork is known, which needs no detector. */
    List<OverlaySnapshot> seekArtwork(Frame frame) {
        history.add(frame);
        return snapshots();
    }

    List<OverlaySnapshot> see(Frame frame) {
        history.add(frame);
        for (HintedLogo hint : hints) {
            hint.see(frame);
            if (hint.isFitDue()) {
                hint.estimate().ifPresent(estimate -> learn(new FromHint(hint), estimate, hint.frames()));
            }
        }
        if (context.targets().needsDetection()) {
            candidateTracker.advance();
            candidateTracker.candidates().forEach(this::update);
        }
        return snapshots();
    }

    private List<OverlaySnapshot> snapshots() {
        List<OverlaySnapshot> all = new ArrayList<>();
        for (Logo logo : logos.values()) {
            logo.tracker.advance();
            all.addAll(logo.tracker.snapshots(logo.identity));
        }
        text.forEach((candidate, last) -> all.add(last.with(OverlaySnapshot.Motion.of(candidate.track()))));
        return all;
    }

    private void update(Candidate candidate) {
        candidate.track().trajectory().forgetAllButRecent();
        double now = history.newest().seconds();
        double age = candidate.track().trajectory().span().length();
        double last = judgedAt.getOrDefault(candidate, Double.NEGATIVE_INFINITY);
        if (now - last < Math.min(SEGMENTATION_INTERVAL, age / YOUNG)
                || !candidate.track().trajectory().last().isPresent()) {
            return;
        }
        judgedAt.put(candidate, now);
        boolean tooYoung = candidate.frames() < 2
                && !OverlayClassifier.isCentred(
                        candidate.proposal().box(), context.format().bounds());
        if (tooYoung || classifier.judge(candidate) != OverlayClassifier.Verdict.OVERLAY) {
            text.remove(candidate);
            logos.remove(new FromCandidate(candidate));
            return;
        }
        if (context.targets().logos()) {
            updateLogo(candidate, age);
        }
        if (candidate.isText()) {
            updateText(candidate);
        }
    }

    private void updateText(Candidate candidate) {
        Rect window = candidate.window();
        PlacedLogo letters = new PlacedLogo(candidate.segmentText(), window.x(), window.y());
        if (!letters.matte().hole().isEmpty()) {
            OverlaySnapshot.Id identity =
                    text.containsKey(candidate) ? text.get(candidate).identity() : new OverlaySnapshot.Id();
            Track track = candidate.track();
            OverlaySnapshot.Motion motion = OverlaySnapshot.Motion.of(track);
            text.put(
                    candidate,
                    new OverlaySnapshot(identity, Overlay.Kind.TEXT, letters.trimmed(), track.template(), motion));
        }
    }

    private void updateLogo(Candidate candidate, double age) {
        Proposal proposal = candidate.proposal();
        Rect frame = context.format().bounds();
        boolean stationary = candidate.track().trajectory().isStationary();
        Span stream = new Span(0, Math.max(LEAST_LENGTH, history.seen().length()));
        Origin origin = new FromCandidate(candidate);
        Logo known = logos.get(origin);
        if (LogoGroups.isLogo(proposal, stationary, age, stream, frame)
                && LogoEstimate.isFitDue(candidate.frames(), known == null ? 0 : known.frames, context.format())
                && (known != null || !isKnown(candidate))) {
            Rect window = proposal.logoWindow(frame);
            List<LogoEstimate.Place> here = stationary ? List.of(new LogoEstimate.Place(0, 0)) : List.of();
            context.matte(
                            proposal,
                            window,
                            candidate.samples(),
                            candidate.track().backgrounds())
                    .map(logo ->
                            LogoEstimate.of(logo, proposal, window, here, Span.ALWAYS, LogoEstimate.Search.ANY_PLACE))
                    .ifPresent(estimate -> learn(origin, estimate, candidate.frames()));
        }
    }

    private boolean isKnown(Candidate candidate) {
        Rect place = candidate
                .track()
                .place(candidate.proposal().box(), history.newest().seconds());
        return logos.values().stream().anyMatch(logo -> logo.tracker.isAt(place));
    }

    private void learn(Origin origin, LogoEstimate estimate, long frames) {
        OverlaySnapshot.Id identity = logos.containsKey(origin) ? logos.get(origin).identity : new OverlaySnapshot.Id();
        logos.put(origin, new Logo(identity, new LogoTracker(estimate.withoutRefit(), history, context), frames));
        if (logos.size() > MOST_LOGOS + hints.size() + context.targets().known().size()) {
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
            TiledMark.find(mean, history.frames(), context).ifPresent(tiling -> {
                logos.keySet().removeIf(origin -> origin instanceof FromCandidate || origin instanceof FromEndedTrack);
                learn(new FromTiles(), LogoEstimate.ofTiling(tiling), 0);
            });
        }
    }

    /** The warnings for what was asked for by name or by a box, and never seen. */
    List<String> missing() {
        Predicate<Origin> unseen = origin ->
                !logos.containsKey(origin) || !logos.get(origin).tracker.wasSeen();
        return Stream.concat(
                        context.targets().known().stream()
                                .filter(known -> unseen.test(new FromArtwork(known.name())))
                                .map(KnownLogo::notFound),
                        hints.stream()
                                .filter(hint -> unseen.test(new FromHint(hint)))
                                .map(hint -> hint.hint().notFound()))
                .toList();
    }

    @Override
    public void close() {
        candidateTracker.close();
    }
}
