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
 * Follows whatever is proposed in a stream of frames, and hands each candidate on when its run ends. For one thread.
 */
final class Discovery implements AutoCloseable {
    /** Bounds the work and the memory on a screen full of text. */
    private static final int MOST_CANDIDATES = 32;

    private final SearchContext finding;
    private final FrameHistory history;
    private final Proposer proposer;
    private final Observer observer;
    private final List<Candidate> candidates = new ArrayList<>();
    private boolean overflowed;

    /** Hears of what is found. */
    interface Observer {
        void ended(Candidate candidate);

        /** A mean of many frames, which the observer may keep. */
        void averaged(Frame mean);
    }

    /** Whether the frames wait for each look, or go on meanwhile. */
    enum Looks {
        AT_ONCE,
        ALONGSIDE
    }

    Discovery(SearchContext finding, FrameHistory history, Looks looks, Observer observer) {
        this.finding = finding;
        this.history = history;
        this.observer = observer;
        int lag = looks == Looks.AT_ONCE ? 0 : history.capacity() / 4;
        proposer = new Proposer(finding, lag, history.capacity() - lag);
    }

    /** Those whose runs go on. */
    List<Candidate> candidates() {
        return candidates;
    }

    /** Called when a frame has been added to the history. */
    void advance() {
        Frame frame = history.newest();
        finding.kernels()
                .workers()
                .forEach(candidates.size(), k -> candidates.get(k).track().see(frame));
        proposer.see(frame, isCaptioned()).forEach(this::take);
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
        return !text.isEmpty() && text.stream().allMatch(Track::restsInView);
    }

    void finish() {
        if (!history.frames().isEmpty()) {
            proposer.finish(history.newest()).forEach(this::take);
        }
        candidates.forEach(observer::ended);
        candidates.clear();
    }

    private void take(Proposer.Look look) {
        if (look.mean().isEmpty()) {
            candidates.forEach(candidate -> countHit(candidate, look));
        }
        look.proposals().stream()
                .sorted(Comparator.comparingInt(proposal -> -proposal.box().longSide()))
                .forEach(proposal -> propose(proposal, look));
        look.mean().ifPresent(observer::averaged);
    }

    private static void countHit(Candidate candidate, Proposer.Look look) {
        Rect place = candidate.track().place(candidate.proposal().box(), look.seconds());
        if (candidate.proposal().origin() == Proposal.Origin.FRAME && place.shareIn(look.area()) > 0.5) {
            Rect own = candidate.proposal().box();
            candidate.count(look.proposals().stream()
                    .flatMap(found -> found.lines().stream())
                    .filter(line -> line.box().overlaps(place.grow(-2)))
                    .map(line -> line.moved(own.x() - place.x(), own.y() - place.y()))
                    .toList());
        }
    }

    private void propose(Proposal proposal, Proposer.Look look) {
        int index = history.indexOf(look.seconds());
        Mask uncovered = new Mask(proposal.box().width(), proposal.box().height());
        proposal.parts()
                .forEach(part -> uncovered.add(
                        part.shift(-proposal.box().x(), -proposal.box().y())));
        Optional<Candidate> scrolling = Optional.empty();
        for (Candidate other : candidates) {
            if (covers(other, proposal, look.seconds(), uncovered) && other.isPlausible()) {
                scrolling = other.track().trajectory().rests() ? scrolling : Optional.of(other);
            }
        }
        if (uncovered.isEmpty()) {
            return;
        }
        if (candidates.size() >= MOST_CANDIDATES) {
            warnOfOverflow();
            return;
        }
        // Of scrolling text, only what has come into view is new; some overlap gives its template enough to hold on to.
        Rect fresh = uncovered.extent().shift(proposal.box().x(), proposal.box().y());
        Proposal part = scrolling.isPresent() ? proposal.within(fresh.grow(4 * proposal.unit())) : proposal;
        Track.Start start =
                scrolling.map(other -> other.track().alongside(index)).orElse(Track.Start.resting(index, 0, 0));
        Frame picture = look.mean().orElse(history.frames().get(index));
        Candidate candidate = new Candidate(
                part, picture, history, look.mean().isEmpty() ? start : bestStart(part, picture), finding);
        if (candidate.track().wasSeen() && candidate.track().template().isUsable()) {
            candidates.add(candidate);
        }
    }

    /** Takes what another candidate accounts for out of a proposal's pixels, and returns whether there was any. */
    private static boolean covers(Candidate other, Proposal proposal, double seconds, Mask uncovered) {
        if (other.proposal().origin() == Proposal.Origin.MEAN && proposal.origin() == Proposal.Origin.FRAME) {
            return false;
        }
        int slack = Math.min(other.proposal().unit(), proposal.unit()) * 2 / 5;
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
                EdgeTemplate.of(finding.colours().read(mean, part), part, proposal.parts(), finding.colours());
        List<Frame> frames = history.frames();
        int best = IntStream.range(0, frames.size())
                .boxed()
                .max(Comparator.comparingDouble(
                        k -> template.match(frames.get(k), 0, 0).score()))
                .orElseThrow();
        return Track.Start.resting(best, 0, 0);
    }

    private void warnOfOverflow() {
        if (!overflowed) {
            overflowed = true;
            finding.warnings()
                    .warn("at " + Clock.of(history.newest()) + " the picture has more than " + MOST_CANDIDATES
                            + " blocks of text, and the shortest were not followed");
        }
    }

    @Override
    public void close() {
        proposer.close();
    }
}
