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

/** A proposal that is being tracked, and what has been learnt of it. Its template's pixels are its first frame's. */
final class Candidate {
    /** Frames that are kept: for a logo's matte, and for one segmentation of text. */
    private static final int SAMPLES = 32;

    private static final int RECENT_SAMPLES = 14;
    /** A mean of fewer frames still has the scene's edges. */
    private static final int FEWEST_IN_MEAN = 4;

    private final SearchContext context;
    private final Rect window;
    private final UniformSampler lifetime;
    private final UniformSampler recent;
    private Proposal proposal;
    private Track track;

    /** The proposal with its lines as long as any detection has found them. */
    private Proposal textBlock;

    private final float firstScore;
    private int detections = 1;
    private int hits = 1;
    private @Nullable Matte text;

    /** The picture is the one that the proposal was made on. */
    Candidate(Proposal proposal, Frame picture, FrameHistory history, Track.Start start, SearchContext context) {
        this.context = context;
        this.proposal = proposal;
        textBlock = proposal;
        Rect frame = picture.format().bounds();
        Rect forText = proposal.textWindow();
        // A plate may be far longer than its text.
        Rect band = forText.union(new Rect(0, forText.y(), frame.width(), forText.height()));
        window = (isText() && proposal.box().width() > proposal.box().height() ? band : forText)
                .union(context.targets().logos() ? proposal.logoWindow(frame) : Rect.EMPTY);
        lifetime = new UniformSampler(window, context.targets().logos() ? SAMPLES : 0);
        recent = new UniformSampler(window, RECENT_SAMPLES);
        Rect part = proposal.box().grow(EdgeTemplate.GAP);
        track = follow(context.colours().read(picture, part), part, history, start);
        firstScore = track.trajectory().median(Observation::score);
        if (proposal.origin() == Proposal.Origin.FRAME && lifetime.offered() >= FEWEST_IN_MEAN && isPlausible()) {
            // The scene's edges, which the first template has too, are gone from the mean of its frames.
            track = follow(YccImage.meanOf(context.read(aligned(recent), part)), part, history, start);
            this.proposal = proposal.onEdgesOf(track.template());
            textBlock = this.proposal;
        }
    }

    private Track follow(YccImage image, Rect part, FrameHistory history, Track.Start start) {
        lifetime.clear();
        recent.clear();
        EdgeTemplate template = EdgeTemplate.of(image, part, proposal.parts(), context.colours());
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
                && (track.trajectory().isStationary() || track.trajectory().movesLinearly());
    }

    /** Whether it is text in the area that text is sought in. */
    boolean isText() {
        return proposal.origin() == Proposal.Origin.FRAME
                && context.targets()
                        .textArea()
                        .filter(area -> proposal.box().shareIn(area) >= 0.5)
                        .isPresent();
    }

    /** Records the lines that a detection found at its place, in its template's pixels. */
    void count(List<TextLine> found) {
        detections++;
        hits += found.isEmpty() ? 0 : 1;
        textBlock = textBlock.widenedBy(found, proposal.box().grow(proposal.lineHeight() / 2));
    }

    /** How well the frames around the one that it was proposed in matched what that one showed. */
    float firstScore() {
        return firstScore;
    }

    double hitShare() {
        return (double) hits / detections;
    }

    /** Over its whole track. */
    List<Sample> samples() {
        return aligned(lifetime);
    }

    private List<Sample> aligned(UniformSampler sampler) {
        boolean stationary = track.trajectory().isStationary();
        return sampler.full().stream()
                .map(sample -> stationary ? sample.onWholePixel() : sample)
                .toList();
    }

    /** The frames in which it was present. */
    long frames() {
        return lifetime.offered();
    }

    /** The frames since its letters were last segmented. */
    long framesToSegment() {
        return recent.offered();
    }

    /** Segments the letters of late, and adds them to those before: a clock's digits change. */
    Matte segmentText() {
        List<Sample> samples = aligned(recent);
        recent.clear();
        Matte all = text == null ? Matte.of(new Mask(window.width(), window.height())) : text;
        if (!samples.isEmpty()) {
            Rect held = samples.stream().map(Sample::extent).reduce(Rect.EMPTY, Rect::union);
            Rect part = proposal.textWindow().intersect(held);
            Matte matte = TextMatting.solve(context.mattingInput(textBlock, part, samples, track.backgrounds()));
            if (TextMatting.overflows(matte, proposal.lineHeight())
                    && track.trajectory().isStationary()) {
                part = new Rect(window.x(), part.y(), window.width(), part.height()).intersect(held);
                matte = TextMatting.solve(context.mattingInput(textBlock, part, samples, track.backgrounds()));
            }
            Matte latest = matte.crop(window.shift(-part.x(), -part.y()));
            all = new Matte(latest.alpha(), latest.ink(), latest.hole().add(all.hole()));
        }
        text = all;
        return all;
    }

    /** The rectangle of the template's pixels that {@link #segmentText} covers. */
    Rect window() {
        return window;
    }
}
