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
 * Finds the overlays of footage that can be read twice. The first reading finds text, and a rough matte of each logo.
 * The second, unless there is no logo or only opaque ones that never leave, finds all their frames and gathers the
 * samples for their final mattes.
 */
public final class FileFinder implements Discovery.Observer {
    /** Letters are outlined in stretches of this many seconds, within which a clock's digits are all sampled. */
    private static final double STRETCH = 4;

    /** Text that lasts less than this, in seconds, is taken for a coincidence, unless the video is no longer. */
    private static final double SHORTEST_TEXT = 0.1;

    private static final int MOST_DOUBTFUL = 20;

    private final SearchContext finding;
    private final Confirmation confirmation;
    private final LogoGroups groups;
    private final List<Overlay> text = new ArrayList<>();
    private final List<Overlay> doubtful = new ArrayList<>();
    private FrameHistory history;
    private Optional<Matte> tiled = Optional.empty();

    private FileFinder(SearchContext finding) {
        this.finding = finding;
        confirmation = new Confirmation(finding.format());
        groups = new LogoGroups(finding);
        history = new FrameHistory(finding.format());
    }

    public static Findings find(Footage footage, SearchContext finding) {
        FileFinder finder = new FileFinder(finding);
        List<HintedLogo> hints = finding.wanted().hints().stream()
                .map(hint -> new HintedLogo(hint, finding))
                .toList();
        List<LogoLead> leads = finding.wanted().needsLearning() ? finder.discover(footage, hints) : new ArrayList<>();
        return finder.locate(footage, hints, leads);
    }

    private List<LogoLead> discover(Footage footage, List<HintedLogo> hints) {
        int stretch = Math.max(2, Clock.frames(STRETCH, finding.format()));
        try (Discovery discovery = new Discovery(finding, history, Discovery.Looks.ALONGSIDE, this)) {
            footage.read(frame -> {
                hints.forEach(hint -> hint.see(frame));
                if (finding.wanted().needsDiscovery()) {
                    history.add(frame);
                    discovery.advance();
                }
                discovery.candidates().stream()
                        .filter(each -> each.isText() && each.framesToOutline() % stretch == stretch - 1)
                        .filter(Candidate::isPlausible)
                        .forEach(Candidate::outlineText);
            });
            discovery.finish();
        }
        List<LogoLead> leads = new ArrayList<>();
        tiled.map(LogoLead::ofSheet).ifPresent(leads::add);
        Optional<Mask> tiles = tiled.map(sheet -> Morphology.grow(sheet.support(), 2));
        leads.addAll(groups.leads(
                history.seen(), run -> tiles.filter(mask -> liesOn(run, mask)).isPresent()));
        return leads;
    }

    private static boolean liesOn(Candidate run, Mask pixels) {
        List<EdgeTemplate.Pair> pairs = run.track().template().pairs();
        return 3
                        * pairs.stream()
                                .filter(pair ->
                                        pixels.bounds().contains(pair.x(), pair.y()) && pixels.get(pair.x(), pair.y()))
                                .count()
                > pairs.size();
    }

    @Override
    public void averaged(Frame mean) {
        tiled = tiled.or(() -> TiledMark.find(mean, history.frames(), finding));
    }

    @Override
    public void ended(Candidate candidate) {
        Span span = candidate.track().trajectory().span();
        if (span.length() < Math.min(SHORTEST_TEXT, history.seen().length())) {
            return;
        }
        Confirmation.Verdict verdict = confirmation.judge(candidate);
        if (verdict == Confirmation.Verdict.OVERLAY) {
            if (candidate.isText()) {
                asText(candidate).ifPresent(text::add);
            }
            if (finding.wanted().logos()) {
                groups.add(candidate, history.seen());
            }
        } else if (verdict == Confirmation.Verdict.DOUBTFUL
                && doubtful.size() < MOST_DOUBTFUL
                && (candidate.isText() || finding.wanted().logos())
                && span.length() >= Math.min(2, history.seen().length() / 2)) {
            asText(candidate).ifPresent(doubtful::add);
        }
    }

    private Optional<Overlay> asText(Candidate candidate) {
        Matte matte = candidate.outlineText();
        if (matte.hole().isEmpty()) {
            return Optional.empty();
        }
        Trajectory trajectory = candidate.track().trajectory();
        boolean rests = trajectory.rests();
        boolean opaque = matte.translucent().isEmpty();
        Appearance appearance = trajectory.appearance(
                0,
                key -> new Keyframe(
                        key.seconds(), rests ? 0 : key.x(), rests ? 0 : key.y(), opaque ? 1 : key.opacity()));
        Rect window = candidate.window();
        return Optional.of(
                Overlay.trimmed(Overlay.Kind.TEXT, matte, List.of(appearance.moved(window.x(), window.y()))));
    }

    private Findings locate(Footage footage, List<HintedLogo> hints, List<LogoLead> discovered) {
        Span video = history.seen();
        history = new FrameHistory(finding.format());
        List<Optional<LogoLocator>> hinted =
                hints.stream().map(hint -> hint.lead().map(this::locator)).toList();
        List<LogoLocator> known = finding.wanted().known().stream()
                .map(logo -> locator(logo.lead()))
                .toList();
        List<LogoLocator> others = discovered.stream()
                .filter(lead -> !lead.isSettled())
                .map(this::locator)
                .toList();
        List<LogoLocator> all = Stream.of(hinted.stream().flatMap(Optional::stream), known.stream(), others.stream())
                .flatMap(Function.identity())
                .toList();
        if (!all.isEmpty()) {
            footage.read(frame -> {
                history.add(frame);
                finding.kernels().workers().forEach(all.size(), k -> all.get(k).advance());
            });
        }
        List<Overlay> found = new ArrayList<>();
        for (int k = 0; k < known.size(); k++) {
            KnownLogo logo = finding.wanted().known().get(k);
            known.get(k)
                    .finish()
                    .ifPresentOrElse(found::add, () -> finding.warnings().warn(logo.notFound()));
        }
        for (int k = 0; k < hints.size(); k++) {
            SearchTargets.Hint hint = hints.get(k).hint();
            hinted.get(k)
                    .flatMap(LogoLocator::finish)
                    .ifPresentOrElse(found::add, () -> finding.warnings().warn(hint.notFound()));
        }
        discovered.stream().filter(LogoLead::isSettled).forEach(lead -> found.add(lead.throughout(video)));
        others.forEach(locator -> locator.finish().ifPresent(found::add));
        found.removeIf(logo -> logo.appearances().isEmpty());
        found.addAll(Transitions.between(found));
        found.addAll(text);
        List<Overlay> overlays = Duplicates.removeFrom(found, List.of());
        return new Findings(overlays, Duplicates.removeFrom(doubtful, overlays));
    }

    private LogoLocator locator(LogoLead lead) {
        return new LogoLocator(lead, history, finding);
    }
}
