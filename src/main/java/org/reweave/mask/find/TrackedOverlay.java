package org.reweave.mask.find;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.reweave.compute.Kernels;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.mask.BoxMask;
import org.reweave.mask.Clock;
import org.reweave.mask.MaskSource;
import org.reweave.pipeline.FrameWindow;

/**
 * Tracks a box that may hold a drifting name or logo. Such a thing is thin, and has the scene between its parts, so
 * colours and motion tell little of it; but it is rigid, and its edges can be matched. Anything else, and an overlay
 * that stops matching, is left to a tracker of objects.
 */
public final class TrackedOverlay implements MaskSource {
    /** The later frames that tell an overlay from an object, at most and at least. Each takes a ring slot. */
    private static final int LOOKAHEAD = 11;

    private static final int FEWEST = 6;

    /** An object turns, bends or is lit anew within those frames, and then scores less than this. */
    private static final float RIGID = 0.9f;

    /** A template that is absent for this many seconds has turned out to be no overlay. */
    private static final double LOST = 0.32;

    private final BoxMask box;
    private final SearchContext context;
    private final MaskSource objects;
    private Rect handedOver = Rect.EMPTY;
    private @Nullable Rigid rigid;
    private boolean begun;
    private int absent;

    private record Rigid(TemplateTracker tracker, PlacedLogo logo, Mask hole) {}

    /** The function makes a tracker of objects, which starts from what the source that it is given first marks. */
    public TrackedOverlay(BoxMask box, VideoFormat format, Kernels kernels, UnaryOperator<MaskSource> objectTracker) {
        this.box = box;
        SearchTargets targets = new SearchTargets(Optional.empty(), true, List.of(), List.of());
        context = new SearchContext(targets, format, Optional.empty(), kernels, unheeded -> {});
        objects = objectTracker.apply((hole, frames) -> hole.add(handedOver));
    }

    @Override
    public int lookahead() {
        return LOOKAHEAD;
    }

    @Override
    public void addTo(Mask hole, FrameWindow frames) {
        Frame frame = frames.current().frame();
        if (!box.span().contains(frame.seconds())) {
            return;
        }
        if (!begun) {
            begun = true;
            rigid = frames.ahead() >= FEWEST ? recognise(frames).orElse(null) : null;
            handedOver = box.rect();
        }
        if (rigid == null) {
            objects.addTo(hole, frames);
            return;
        }
        Observation seen = rigid.tracker.step(frame);
        int x = Math.round(seen.x());
        int y = Math.round(seen.y());
        hole.add(rigid.hole, rigid.logo.x() + x, rigid.logo.y() + y);
        absent = seen.state() == Observation.State.ABSENT ? absent + 1 : 0;
        if (absent == Clock.frames(LOST, frame.format())) {
            handedOver = box.rect().shift(x, y);
            rigid = null;
        }
    }

    private Optional<Rigid> recognise(FrameWindow frames) {
        FrameHistory history = FrameHistory.brief(context.format());
        IntStream.rangeClosed(0, Math.min(LOOKAHEAD, frames.ahead()))
                .forEach(k -> history.add(frames.at(k).frame()));
        Proposal proposal = new Proposal(box.rect(), List.of(), Proposal.Origin.FRAME);
        Candidate candidate =
                new Candidate(proposal, frames.current().frame(), history, Track.Start.stationary(0, 0, 0), context);
        Trajectory trajectory = candidate.track().trajectory();
        boolean overlay = candidate.isPlausible()
                && candidate.frames() == history.frames().size()
                && trajectory.present().stream().allMatch(each -> each.score() >= RIGID)
                && new OverlayClassifier(context.format()).ignoresScene(candidate);
        if (!overlay) {
            return Optional.empty();
        }
        Track.Start speed = candidate.track().withSameSpeed(0);
        TemplateTracker tracker =
                new TemplateTracker(candidate.track().template(), 0, 0, speed.speedX(), speed.speedY());
        return context.matte(proposal, proposal.textWindow(), candidate.samples(), List.of())
                .map(logo ->
                        new Rigid(tracker, logo, Morphology.grow(logo.matte().support(), 1)));
    }

    @Override
    public void endOfStream() {
        objects.endOfStream();
    }

    @Override
    public void close() {
        objects.close();
    }
}
