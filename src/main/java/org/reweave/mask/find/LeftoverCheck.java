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
 * Looks at a run's result for text that can still be seen where it was to go. What the detector marks is followed by
 * its edges, which tells a leftover from a passing likeness, and gives its times.
 */
public final class LeftoverCheck implements Sink {
    /** Seconds between looks: at the start, and at most. */
    private static final double INTERVAL = 1;

    private static final double LONGEST_INTERVAL = 2;

    /** What stays put for less than this, in seconds, is no overlay. */
    private static final double SHORTEST = 0.3;

    private static final float CONFIDENT = 0.75f;
    private static final float STAYS = 0.7f;
    private static final int MOST_OPEN = 32;
    private static final int MOST_KEPT = 1000;

    private final SearchContext finding;
    private final List<BoxMask> areas = new CopyOnWriteArrayList<>();
    private final SideWorker worker;
    private final List<Leftover> open = new ArrayList<>();
    private final List<BoxMask> found = new CopyOnWriteArrayList<>();
    private Span seen = Span.NEVER;
    private double lastLook = Double.NaN;
    private double nextLook = Double.NEGATIVE_INFINITY;
    private volatile boolean following;

    /** It began after the look before the one that found it. */
    private record Leftover(Rect box, EdgeTemplate template, double after, double found) {}

    public LeftoverCheck(SearchContext finding, Pace pace) {
        this.finding = finding;
        worker = new SideWorker("check", pace);
        finding.wanted().textArea().ifPresent(area -> areas.add(new BoxMask(area, Span.ALWAYS)));
        finding.wanted().hints().forEach(hint -> areas.add(new BoxMask(hint.box(), hint.span())));
    }

    /** Also looks around a logo. Any thread may call it. */
    public void watch(Overlay logo, Span limit) {
        for (Appearance each : logo.appearances()) {
            Rect box = each.sweep(logo.matte().extent());
            Rect area = box.grow(box.shortSide() / 2).intersect(finding.format().bounds());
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
        if (frame.seconds() >= nextLook) {
            double from = seen.from();
            nextLook = frame.seconds() + Math.min(LONGEST_INTERVAL, Math.max(INTERVAL, seen.length() / 10));
            worker.offer(frame, copy -> look(copy, from));
        } else if (following) {
            worker.offer(frame, this::follow);
        }
    }

    private void look(Frame frame, double start) {
        follow(frame);
        double after = Double.isNaN(lastLook) ? start : lastLook;
        lastLook = frame.seconds();
        List<Rect> looked = new ArrayList<>();
        for (BoxMask area : areas) {
            Cancellation.check();
            if (area.span().contains(frame.seconds())
                    && looked.stream().noneMatch(done -> area.rect().shareIn(done) > 0.8)) {
                looked.add(area.rect());
                List<TextLine> lines =
                        finding.detect(DetectorInput.of(frame, area.rect(), DetectorInput.scaleFor(finding.format())));
                Proposal.blocks(lines.stream().filter(LeftoverCheck::isLegible).toList(), Proposal.Origin.FRAME)
                        .forEach(block -> begin(block, frame, after));
            }
        }
        following = !open.isEmpty();
    }

    private static boolean isLegible(TextLine line) {
        return line.confidence() >= CONFIDENT && line.box().longSide() >= 1.8 * line.size();
    }

    private void begin(Proposal block, Frame frame, double after) {
        if (open.size() < MOST_OPEN
                && open.stream().noneMatch(other -> block.box().shareIn(other.box) > 0.6)) {
            Rect box = block.box()
                    .grow(block.unit() / 5 + 2)
                    .intersect(finding.format().bounds());
            EdgeTemplate template =
                    EdgeTemplate.of(finding.colours().read(frame, box), box, block.parts(), finding.colours());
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
