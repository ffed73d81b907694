package org.reweave.mask.find;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Rect;
import org.reweave.mask.Clock;
import org.reweave.mask.Span;
import org.reweave.mask.overlay.Appearance;
import org.reweave.mask.overlay.Keyframe;
import org.reweave.mask.overlay.Matte;
import org.reweave.mask.overlay.Overlay;

/**
 * Finds the overlays of footage that can be read twice. The first pass finds text, and a rough matte of each logo.
 * The second, unless there is no logo or only opaque ones that never leave, finds all their frames and gathers the
 * samples for their final mattes.
 */
public final class FileFinder implements CandidateTracker.Observer {
    /** Letters are segmented in stretches of this many seconds, within which a clock's digits are all sampled. */
    private static final double STRETCH = 4;

    /** Text that lasts less than this, in seconds, is taken for a coincidence, unless the video is no longer. */
    private static final double SHORTEST_TEXT = 0.1;

    /** More would bury the list that a user reads. */
    private static final int MOST_DOUBTFUL = 20;
    /** Seconds for which something doubtful must show to be worth listing. */
    private static final double SHORTEST_DOUBTFUL = 2;

    private final SearchContext context;
    private final OverlayClassifier classifier;
    private final LogoGroups groups;
    private final List<Overlay> text = new ArrayList<>();
    private final List<Overlay> doubtful = new ArrayList<>();
    private FrameHistory history;
    private Optional<Matte> tiled = Optional.empty();

    private FileFinder(SearchContext context) {
        this.context = context;
        classifier = new OverlayClassifier(context.format());
        groups = new LogoGroups(context);
        history = new FrameHistory(context.format());
    }

    public static Findings find(Footage footage, SearchContext context) {
        FileFinder finder = new FileFinder(context);
        List<HintedLogo> hints = context.targets().hints().stream()
                .map(hint -> new HintedLogo(hint, context))
                .toList();
        List<LogoEstimate> estimates =
                context.targets().needsLearning() ? finder.firstPass(footage, hints) : new ArrayList<>();
        return finder.secondPass(footage, hints, estimates);
    }

    private List<LogoEstimate> firstPass(Footage footage, List<HintedLogo> hints) {
        int stretch = Math.max(2, Clock.frames(STRETCH, context.format()));
        try (CandidateTracker candidateTracker =
                new CandidateTracker(context, history, CandidateTracker.Scheduling.ASYNCHRONOUS, this)) {
            footage.read(frame -> {
                hints.forEach(hint -> hint.see(frame));
                if (context.targets().needsDetection()) {
                    history.add(frame);
                    candidateTracker.advance();
                }
                candidateTracker.candidates().stream()
                        .filter(each -> each.isText() && each.framesToSegment() % stretch == stretch - 1)
                        .filter(Candidate::isPlausible)
                        .forEach(Candidate::segmentText);
            });
            candidateTracker.finish();
        }
        List<LogoEstimate> estimates = new ArrayList<>();
        tiled.map(LogoEstimate::ofTiling).ifPresent(estimates::add);
        Optional<Mask> tiles = tiled.map(tiling -> Morphology.grow(tiling.support(), 2));
        estimates.addAll(groups.estimates(
                history.seen(),
                candidate -> tiles.filter(mask -> liesOn(candidate, mask)).isPresent()));
        return estimates;
    }

    private static boolean liesOn(Candidate candidate, Mask pixels) {
        List<EdgeTemplate.Pair> pairs = candidate.track().template().pairs();
        return 3
                        * pairs.stream()
                                .filter(pair ->
                                        pixels.bounds().contains(pair.x(), pair.y()) && pixels.get(pair.x(), pair.y()))
                                .count()
                > pairs.size();
    }

    @Override
    public void averaged(Frame mean) {
        tiled = tiled.or(() -> TiledMark.find(mean, history.frames(), context));
    }

    @Override
    public void ended(Candidate candidate) {
        Span span = candidate.track().trajectory().span();
        if (span.length() < Math.min(SHORTEST_TEXT, history.seen().length())) {
            return;
        }
        OverlayClassifier.Verdict verdict = classifier.judge(candidate);
        if (verdict == OverlayClassifier.Verdict.OVERLAY) {
            if (candidate.isText()) {
                asText(candidate).ifPresent(text::add);
            }
            if (context.targets().logos()) {
                groups.add(candidate, history.seen());
            }
        } else if (verdict == OverlayClassifier.Verdict.DOUBTFUL
                && doubtful.size() < MOST_DOUBTFUL
                && (candidate.isText() || context.targets().logos())
                && span.length() >= Math.min(SHORTEST_DOUBTFUL, history.seen().length() / 2)) {
            asText(candidate).ifPresent(doubtful::add);
        }
    }

    private Optional<Overlay> asText(Candidate candidate) {
        Matte matte = candidate.segmentText();
        if (matte.hole().isEmpty()) {
            return Optional.empty();
        }
        Trajectory trajectory = candidate.track().trajectory();
        boolean stationary = trajectory.isStationary();
        boolean opaque = matte.translucent().isEmpty();
        Appearance appearance = trajectory.appearance(
                0,
                key -> new Keyframe(
                        key.seconds(), stationary ? 0 : key.x(), stationary ? 0 : key.y(), opaque ? 1 : key.opacity()));
        Rect window = candidate.window();
        return Optional.of(
                Overlay.trimmed(Overlay.Kind.TEXT, matte, List.of(appearance.moved(window.x(), window.y()))));
    }

    private Findings secondPass(Footage footage, List<HintedLogo> hints, List<LogoEstimate> detected) {
        Span video = history.seen();
        history = new FrameHistory(context.format());
        List<Optional<LogoTracker>> hinted =
                hints.stream().map(hint -> hint.estimate().map(this::tracker)).toList();
        List<LogoTracker> known = context.targets().known().stream()
                .map(logo -> tracker(logo.estimate()))
                .toList();
        List<LogoTracker> others = detected.stream()
                .filter(estimate -> !estimate.isSettled())
                .map(this::tracker)
                .toList();
        List<LogoTracker> all = Stream.of(hinted.stream().flatMap(Optional::stream), known.stream(), others.stream())
                .flatMap(Function.identity())
                .toList();
        if (!all.isEmpty()) {
            footage.read(frame -> {
                history.add(frame);
                context.kernels().workers().forEach(all.size(), k -> all.get(k).advance());
            });
        }
        List<Overlay> found = new ArrayList<>();
        for (int k = 0; k < known.size(); k++) {
            KnownLogo logo = context.targets().known().get(k);
            known.get(k)
                    .finish()
                    .ifPresentOrElse(found::add, () -> context.warnings().warn(logo.notFound()));
        }
        for (int k = 0; k < hints.size(); k++) {
            SearchTargets.Hint hint = hints.get(k).hint();
            hinted.get(k)
                    .flatMap(LogoTracker::finish)
                    .ifPresentOrElse(found::add, () -> context.warnings().warn(hint.notFound()));
        }
        detected.stream().filter(LogoEstimate::isSettled).forEach(estimate -> found.add(estimate.throughout(video)));
        others.forEach(tracker -> tracker.finish().ifPresent(found::add));
        found.removeIf(logo -> logo.appearances().isEmpty());
        found.addAll(LogoTransitions.between(found));
        found.addAll(text);
        List<Overlay> overlays = Duplicates.removeFrom(found, List.of());
        return new Findings(overlays, Duplicates.removeFrom(doubtful, overlays));
    }

    private LogoTracker tracker(LogoEstimate estimate) {
        return new LogoTracker(estimate, history, context);
    }
}
