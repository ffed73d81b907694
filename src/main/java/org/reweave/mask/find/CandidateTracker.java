package org.reweave.mask.find;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Rect;
import org.reweave.mask.Clock;

/**
 * Tracking by detection: starts a track for each new proposal, counts later detections of the old ones, and hands each
 * candidate on when its track ends. For one thread.
 */
final class CandidateTracker implements AutoCloseable {
    /** Bounds the work and the memory on a screen full of text. */
    private static final int MOST_CANDIDATES = 32;
    /** New scrolling text takes this many line heights of the old, so that its template has enough edges. */
    private static final int SCROLL_OVERLAP = 4;
    /** Two detections of one line differ by up to this share of its height. */
    private static final double SLACK = 0.4;

    private final SearchContext context;
    private final FrameHistory history;
    private final ProposalGenerator generator;
    private final Observer observer;
    private final List<Candidate> candidates = new ArrayList<>();
    private boolean overflowed;

    /** Is told of what is found. */
    interface Observer {
        void ended(Candidate candidate);

        /** A mean of many frames, which the observer may keep. */
        void averaged(Frame mean);
    }

    /** Whether the frames wait for each detection, or go on meanwhile. */
    enum Scheduling {
        SYNCHRONOUS,
        ASYNCHRONOUS
    }

    CandidateTracker(SearchContext context, FrameHistory history, Scheduling scheduling, Observer observer) {
        this.context = context;
        this.history = history;
        this.observer = observer;
        int lag = scheduling == Scheduling.SYNCHRONOUS ? 0 : history.capacity() / 4;
        generator = new ProposalGenerator(context, lag, history.capacity() - lag);
    }

    /** Those whose tracks go on. */
    List<Candidate> candidates() {
        return candidates;
    }

    /** Called when a frame has been added to the history. */
    void advance() {
        Frame frame = history.newest();
        context.kernels()
                .workers()
                .forEach(candidates.size(), k -> candidates.get(k).track().see(frame));
        generator.see(frame, isCaptioned()).forEach(this::take);
        for (Iterator<Candidate> each = candidates.iterator(); each.hasNext(); ) {
            Candidate candidate = each.next();
            if (candidate.track().hasEnded()) {
                each.remove();
                observer.ended(candidate);
            }
        }
    }

    private boolean isCaptioned() {
        List<Track> text = candidates.stream()
                .filter(Candidate::isText)
                .map(Candidate::track)
                .toList();
        return !text.isEmpty() && text.stream().allMatch(Track::isStationaryInView);
    }

    void finish() {
        if (!history.frames().isEmpty()) {
            generator.finish(history.newest()).forEach(this::take);
        }
        candidates.forEach(observer::ended);
        candidates.clear();
    }

    private void take(ProposalGenerator.Detection detection) {
        if (detection.mean().isEmpty()) {
            candidates.forEach(candidate -> countHit(candidate, detection));
        }
        detection.proposals().stream()
                .sorted(Comparator.comparingInt(proposal -> -proposal.box().longSide()))
                .forEach(proposal -> propose(proposal, detection));
        detection.mean().ifPresent(observer::averaged);
    }

    private static void countHit(Candidate candidate, ProposalGenerator.Detection detection) {
        Rect place = candidate.track().place(candidate.proposal().box(), detection.seconds());
        if (candidate.proposal().origin() == Proposal.Origin.FRAME && place.shareIn(detection.area()) > 0.5) {
            Rect own = candidate.proposal().box();
            candidate.count(detection.proposals().stream()
                    .flatMap(found -> found.lines().stream())
                    .filter(line -> line.box().overlaps(place.grow(-2)))
                    .map(line -> line.moved(own.x() - place.x(), own.y() - place.y()))
                    .toList());
        }
    }

    private void propose(Proposal proposal, ProposalGenerator.Detection detection) {
        int index = history.indexOf(detection.seconds());
        Mask uncovered = new Mask(proposal.box().width(), proposal.box().height());
        proposal.parts()
                .forEach(part -> uncovered.add(
                        part.shift(-proposal.box().x(), -proposal.box().y())));
        Optional<Candidate> scrolling = Optional.empty();
        for (Candidate other : candidates) {
            if (covers(other, proposal, detection.seconds(), uncovered) && other.isPlausible()) {
                scrolling = other.track().trajectory().isStationary() ? scrolling : Optional.of(other);
            }
        }
        if (uncovered.isEmpty()) {
            return;
        }
        if (candidates.size() >= MOST_CANDIDATES) {
            warnOfOverflow();
            return;
        }
        // Of scrolling text, only what has come into view is new.
        Rect fresh = uncovered.extent().shift(proposal.box().x(), proposal.box().y());
        Proposal part =
                scrolling.isPresent() ? proposal.within(fresh.grow(SCROLL_OVERLAP * proposal.lineHeight())) : proposal;
        Track.Start start =
                scrolling.map(other -> other.track().withSameSpeed(index)).orElse(Track.Start.stationary(index, 0, 0));
        Frame picture = detection.mean().orElse(history.frames().get(index));
        Candidate candidate = new Candidate(
                part, picture, history, detection.mean().isEmpty() ? start : bestStart(part, picture), context);
        if (candidate.track().wasSeen() && candidate.track().template().isUsable()) {
            candidates.add(candidate);
        }
    }

    /** Takes what another candidate accounts for out of a proposal's pixels, and returns whether there was any. */
    private static boolean covers(Candidate other, Proposal proposal, double seconds, Mask uncovered) {
        if (other.proposal().origin() == Proposal.Origin.MEAN && proposal.origin() == Proposal.Origin.FRAME) {
            return false;
        }
        int slack = (int) (SLACK * Math.min(other.proposal().lineHeight(), proposal.lineHeight()));
        Mask covered = new Mask(uncovered.width(), uncovered.height());
        for (Rect part : other.proposal().parts()) {
            covered.add(other.track()
                    .place(part, seconds)
                    .grow(slack)
                    .shift(-proposal.box().x(), -proposal.box().y()));
        }
        uncovered.remove(covered);
        return !covered.isEmpty();
    }

    /** What is in a mean need not be in its last frame. */
    private Track.Start bestStart(Proposal proposal, Frame mean) {
        Rect part = proposal.box().grow(EdgeTemplate.GAP);
        EdgeTemplate template =
                EdgeTemplate.of(context.colours().read(mean, part), part, proposal.parts(), context.colours());
        List<Frame> frames = history.frames();
        int best = IntStream.range(0, frames.size())
                .boxed()
                .max(Comparator.comparingDouble(
                        k -> template.match(frames.get(k), 0, 0).score()))
                .orElseThrow();
        return Track.Start.stationary(best, 0, 0);
    }

    private void warnOfOverflow() {
        if (!overflowed) {
            overflowed = true;
            context.warnings()
                    .warn("at " + Clock.of(history.newest()) + " the picture has more than " + MOST_CANDIDATES
                            + " blocks of text, and the shortest were not followed");
        }
    }

    @Override
    public void close() {
        generator.close();
    }
}
