package org.reweave.mask.find;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Rect;
import org.reweave.image.YccImage;
import org.reweave.mask.detect.TextLine;
import org.reweave.mask.matting.TextMatting;
import org.reweave.mask.overlay.Matte;

/** A proposal that is being followed, and what has been learnt of it. Its template's pixels are its first frame's. */
final class Candidate {
    private static final int SAMPLES = 32;
    private static final int RECENT_SAMPLES = 14;

    private final SearchContext finding;
    private final Rect window;
    private final Reservoir lifetime;
    private final Reservoir recent;
    private Proposal proposal;
    private Track track;

    /** The proposal with its lines as long as any look has found them. */
    private Proposal lettering;

    private final float firstScore;
    private int looks = 1;
    private int hits = 1;
    private @Nullable Matte text;

    /** The picture is the one that the proposal was made on. */
    Candidate(Proposal proposal, Frame picture, FrameHistory history, Track.Start start, SearchContext finding) {
        this.finding = finding;
        this.proposal = proposal;
        lettering = proposal;
        Rect frame = picture.format().bounds();
        Rect forText = proposal.textWindow();
        // A plate may be far longer than its text.
        Rect band = forText.union(new Rect(0, forText.y(), frame.width(), forText.height()));
        window = (isText() && proposal.box().width() > proposal.box().height() ? band : forText)
                .union(finding.wanted().logos() ? proposal.logoWindow(frame) : Rect.EMPTY);
        lifetime = new Reservoir(window, finding.wanted().logos() ? SAMPLES : 0);
        recent = new Reservoir(window, RECENT_SAMPLES);
        Rect part = proposal.box().grow(EdgeTemplate.GAP);
        track = follow(finding.colours().read(picture, part), part, history, start);
        firstScore = track.trajectory().median(Observation::score);
        if (proposal.origin() == Proposal.Origin.FRAME && lifetime.offered() >= 4 && isPlausible()) {
            // The scene's edges, which the first template has too, are gone from the mean of its frames.
            track = follow(YccImage.meanOf(finding.read(aligned(recent), part)), part, history, start);
            this.proposal = proposal.onEdgesOf(track.template());
            lettering = this.proposal;
        }
    }

    private Track follow(YccImage image, Rect part, FrameHistory history, Track.Start start) {
        lifetime.clear();
        recent.clear();
        EdgeTemplate template = EdgeTemplate.of(image, part, proposal.parts(), finding.colours());
        return new Track(template, window, history, start, List.of(lifetime, recent));
    }

    Proposal proposal() {
        return proposal;
    }

    Track track() {
        return track;
    }

    /** Whether its path so far could be an overlay's. */
    boolean isPlausible() {
        return track.wasSeen()
                && (track.trajectory().rests() || track.trajectory().glides());
    }

    /** Whether it is text in the area that text is sought in. */
    boolean isText() {
        return proposal.origin() == Proposal.Origin.FRAME
                && finding.wanted()
                        .textArea()
                        .filter(area -> proposal.box().shareIn(area) >= 0.5)
                        .isPresent();
    }

    /** Records the lines that a look found at its place, in its template's pixels. */
    void count(List<TextLine> found) {
        looks++;
        hits += found.isEmpty() ? 0 : 1;
        lettering = lettering.widenedBy(found, proposal.box().grow(proposal.unit() / 2));
    }

    /** How well the frames around the one that it was proposed in matched what that one showed. */
    float firstScore() {
        return firstScore;
    }

    double hitShare() {
        return (double) hits / looks;
    }

    /** Over its whole run. */
    List<Sample> samples() {
        return aligned(lifetime);
    }

    private List<Sample> aligned(Reservoir reservoir) {
        boolean rests = track.trajectory().rests();
        return reservoir.full().stream()
                .map(sample -> rests ? sample.onWholePixel() : sample)
                .toList();
    }

    /** The frames in which it was present. */
    long frames() {
        return lifetime.offered();
    }

    /** The frames since its letters were last outlined. */
    long framesToOutline() {
        return recent.offered();
    }

    /** Outlines the letters of late, and adds them to those before: a clock's digits change. */
    Matte outlineText() {
        List<Sample> samples = aligned(recent);
        recent.clear();
        Matte all = text == null ? Matte.of(new Mask(window.width(), window.height())) : text;
        if (!samples.isEmpty()) {
            Rect held = samples.stream().map(Sample::extent).reduce(Rect.EMPTY, Rect::union);
            Rect part = proposal.textWindow().intersect(held);
            Matte matte = TextMatting.solve(finding.evidence(lettering, part, samples, track.without()));
            if (TextMatting.overflows(matte, proposal.unit())
                    && track.trajectory().rests()) {
                part = new Rect(window.x(), part.y(), window.width(), part.height()).intersect(held);
                matte = TextMatting.solve(finding.evidence(lettering, part, samples, track.without()));
            }
            Matte latest = matte.crop(window.shift(-part.x(), -part.y()));
            all = new Matte(latest.alpha(), latest.ink(), latest.hole().add(all.hole()));
        }
        text = all;
        return all;
    }

    /** The rectangle of the template's pixels that {@link #outlineText} covers. */
    Rect window() {
        return window;
    }
}
