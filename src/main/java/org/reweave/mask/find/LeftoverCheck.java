package org.reweave.mask.find;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.reweave.concurrent.Cancellation;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.mask.BoxMask;
import org.reweave.mask.Span;
import org.reweave.mask.detect.DetectorInput;
import org.reweave.mask.detect.TextLine;
import org.reweave.mask.overlay.Appearance;
import org.reweave.mask.overlay.Overlay;
import org.reweave.pipeline.Sink;
import org.reweave.pipeline.Slot;

/**
 * Looks at a run's result for text that can still be seen where it was to go. What the detector marks is tracked by
 * its edges, which tells a leftover from a passing likeness, and gives its times.
 */
public final class LeftoverCheck implements Sink {
    /** Seconds between detections: at the start, and at most. */
    private static final double INTERVAL = 1;

    private static final double LONGEST_INTERVAL = 2;

    /** What stays put for less than this, in seconds, is no overlay. */
    private static final double SHORTEST = 0.3;

    /**
     * Stricter than the finder, since a false warning costs a user's time: a line's probability, its score while it
     * stays, and its length over its height.
     */
    private static final float CONFIDENT = 0.75f;

    private static final float STAYS = 0.7f;
    private static final double ELONGATED = 1.8;
    /** Bound the work and the memory on a stream that has no end. */
    private static final int MOST_OPEN = 32;

    private static final int MOST_KEPT = 1000;
    /** The interval grows to the time so far over this. */
    private static final int THINNING = 10;
    /** The shares of overlap from which two areas, and two leftovers, are one. */
    private static final double SAME_AREA = 0.8;

    private static final double SAME_LEFTOVER = 0.6;

    private final SearchContext context;
    private final List<BoxMask> areas = new CopyOnWriteArrayList<>();
    private final SideWorker worker;
    private final List<Leftover> open = new ArrayList<>();
    private final List<BoxMask> found = new CopyOnWriteArrayList<>();
    private Span seen = Span.NEVER;
    private double lastDetection = Double.NaN;
    private double nextDetection = Double.NEGATIVE_INFINITY;
    private volatile boolean following;

    /** It began after the detection before the one that found it. */
    private record Leftover(Rect box, EdgeTemplate template, double after, double found) {}

    public LeftoverCheck(SearchContext context, DetectionMode pace) {
        this.context = context;
        worker = new SideWorker("check", pace);
        context.targets().textArea().ifPresent(area -> areas.add(new BoxMask(area, Span.ALWAYS)));
        context.targets().hints().forEach(hint -> areas.add(new BoxMask(hint.box(), hint.span())));
    }

    /** Also looks around a logo. Any thread may call it. */
    public void watch(Overlay logo, Span limit) {
        for (Appearance each : logo.appearances()) {
            Rect box = each.sweep(logo.matte().extent());
            Rect area = box.grow(box.shortSide() / 2).intersect(context.format().bounds());
            if (!area.isEmpty() && areas.size() < MOST_KEPT) {
                areas.add(new BoxMask(area, limit.equals(Span.ALWAYS) ? limit : each.span()));
            }
        }
    }

    @Override
    public String name() {
        return "check";
    }

    @Override
    public void write(Slot slot) {
        Frame frame = slot.frame();
        seen = seen.union(Span.of(frame));
        if (frame.seconds() >= nextDetection) {
            double from = seen.from();
            nextDetection = frame.seconds() + Math.min(LONGEST_INTERVAL, Math.max(INTERVAL, seen.length() / THINNING));
            worker.offer(frame, copy -> detect(copy, from));
        } else if (following) {
            worker.offer(frame, this::follow);
        }
    }

    private void detect(Frame frame, double start) {
        follow(frame);
        double after = Double.isNaN(lastDetection) ? start : lastDetection;
        lastDetection = frame.seconds();
        List<Rect> searched = new ArrayList<>();
        for (BoxMask area : areas) {
            Cancellation.check();
            if (area.span().contains(frame.seconds())
                    && searched.stream().noneMatch(done -> area.rect().shareIn(done) > SAME_AREA)) {
                searched.add(area.rect());
                List<TextLine> lines =
                        context.detect(DetectorInput.of(frame, area.rect(), DetectorInput.scaleFor(context.format())));
                Proposal.blocks(lines.stream().filter(LeftoverCheck::isLegible).toList(), Proposal.Origin.FRAME)
                        .forEach(block -> begin(block, frame, after));
            }
        }
        following = !open.isEmpty();
    }

    private static boolean isLegible(TextLine line) {
        return line.confidence() >= CONFIDENT && line.box().longSide() >= ELONGATED * line.size();
    }

    private void begin(Proposal block, Frame frame, double after) {
        if (open.size() < MOST_OPEN
                && open.stream().noneMatch(other -> block.box().shareIn(other.box) > SAME_LEFTOVER)) {
            Rect box = block.box()
                    .grow(block.lineHeight() / 5 + 2)
                    .intersect(context.format().bounds());
            EdgeTemplate template =
                    EdgeTemplate.of(context.colours().read(frame, box), box, block.parts(), context.colours());
            open.add(new Leftover(box, template, after, frame.seconds()));
        }
    }

    private void follow(Frame frame) {
        for (Leftover leftover : List.copyOf(open)) {
            if (leftover.template.match(frame, 0, 0).score() < STAYS) {
                end(leftover, frame.seconds(), SHORTEST);
            }
        }
        following = !open.isEmpty();
    }

    private void end(Leftover leftover, double seconds, double shortest) {
        open.remove(leftover);
        if (seconds - leftover.found >= shortest && found.size() < MOST_KEPT) {
            found.add(new BoxMask(leftover.box, new Span(leftover.after, seconds)));
        }
    }

    @Override
    public void finish() {
        worker.drain();
        List.copyOf(open).forEach(leftover -> end(leftover, seen.to(), Math.min(SHORTEST, seen.length())));
    }

    /** The boxes that would take what is left, in the order of their ends. */
    public List<BoxMask> leftovers() {
        return List.copyOf(found);
    }

    @Override
    public void commit() {}

    @Override
    public void close() {
        worker.close();
    }
}
