package org.reweave.mask.track;

import java.util.ArrayList;
import java.util.List;
import org.reweave.compute.Blur;
import org.reweave.compute.Kernels;
import org.reweave.fault.Notices;
import org.reweave.fault.Warnings;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Miniature;
import org.reweave.image.Morphology;
import org.reweave.image.Rect;
import org.reweave.image.Regions;
import org.reweave.image.VideoFormat;
import org.reweave.mask.Clock;
import org.reweave.mask.MaskSource;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Slot;

/** Tracks what is marked in one frame through the frames after it. Marks that lie apart are tracked apart. */
public final class TrackedMask implements MaskSource {
    /** Objects are tracked on a miniature in which the smallest has at most this many cells. */
    private static final int MOST_CELLS = 10_000;

    /** A speck must not force a fine miniature: the smallest counts as at least all marks' area over this. */
    private static final int MOST_OBJECTS = 8;

    /** Marks within this many pixels of each other are one object. */
    private static final int SAME_OBJECT = 12;

    /** In cells. The mask errs outward, since a missed edge leaves a ghost. */
    private static final float LEAST_MARGIN = 1.8f;

    /** More margin, as a share of the object's thickness. */
    private static final float MARGIN = 0.055f;
    /** More still when parts seem missing, as a share of {@link TrackedObject#shortfall}. */
    private static final float SHORTFALL_MARGIN = 0.3f;

    /** In cells: gaps that a disc of this radius does not fit into are closed. They hide spokes and fingers. */
    private static final int CLOSING = 3;

    /** Seconds between searches for a lost object, each of which takes in the whole picture. */
    private static final double SEARCH_INTERVAL = 0.08;

    private final MaskSource marks;
    private final Mark kind;
    private final VideoFormat format;
    private final Notices notices;
    private final Warnings warnings;
    private final Blur blur;
    private final MotionCue motion;
    private final ColourSegmenter segmenter;
    private final Mask marked;
    private final List<Target> targets = new ArrayList<>();
    private Miniature before;
    private Miniature now;

    /** What the user drew. */
    public enum Mark {
        /** It holds background too, and is narrowed to the object's outline. */
        BOX,
        OUTLINE
    }

    private record Target(String name, TrackedObject object, DoubtReport doubts) {}

    /** Tracking starts at the first frame in which the source marks anything, and ends when it marks nothing again. */
    public TrackedMask(
            MaskSource marks, Mark kind, VideoFormat format, Kernels kernels, Notices notices, Warnings warnings) {
        this.warnings = warnings;
        this.marks = marks;
        this.kind = kind;
        this.format = format;
        this.notices = notices;
        blur = kernels.blur();
        motion = new MotionCue(kernels);
        segmenter = new ColourSegmenter(format.layout(), blur);
        marked = new Mask(format.width(), format.height());
        before = new Miniature(format, 0);
        now = before;
    }

    @Override
    public void addTo(Mask hole, FrameWindow frames) {
        marked.clear();
        marks.addTo(marked, frames);
        Slot slot = frames.current();
        if (marked.isEmpty()) {
            return;
        }
        if (targets.isEmpty()) {
            start(slot.frame());
            if (kind == Mark.OUTLINE || targets.isEmpty()) {
                hole.add(marked);
            }
        } else if (!slot.isReplay()) {
            Miniature spare = before;
            before = now;
            now = spare.read(slot.frame());
            targets.forEach(target -> track(target, slot));
        }
        targets.forEach(target -> cover(target.object, hole));
    }

    private void start(Frame frame) {
        List<Rect> regions = Regions.of(marked, SAME_OBJECT);
        int smallest = regions.stream()
                .mapToInt(region -> new Mask().crop(marked, region).count())
                .min()
                .orElseThrow();
        int shift = Miniature.shiftFor(format, Math.max(smallest, marked.count() / MOST_OBJECTS), MOST_CELLS);
        before = new Miniature(format, shift);
        now = new Miniature(format, shift).read(frame);
        Mask cells = new Mask().coarsen(marked, shift, shift);
        for (Rect region : regions) {
            Rect place = region.coarser(shift, shift).intersect(now.bounds());
            Silhouette shape = Silhouette.of(new Mask().crop(cells, place), place);
            if (shape.area() > 0) {
                TrackedObject object =
                        new TrackedObject(now, kind == Mark.BOX ? segmenter.segment(now, shape) : shape, format, blur);
                String name = "the object marked at " + region.x() + "," + region.y();
                targets.add(new Target(name, object, new DoubtReport(name, warnings)));
            }
        }
    }

    private void track(Target target, Slot slot) {
        TrackedObject object = target.object;
        long framesASearch =
                Math.max(1, Math.round(SEARCH_INTERVAL * format.timing().rate().value()));
        boolean wasLost = object.isLost();
        if (!wasLost) {
            object.track(before, now, motion);
        }
        if (object.isLost() && (!wasLost || slot.number() % framesASearch == 0)) {
            Mask taken = Silhouette.NONE.in(now.bounds());
            targets.forEach(other -> taken.add(other.object.shape().in(now.bounds())));
            object.redetect(now, segmenter, taken);
            if (!object.isLost()) {
                target.doubts.noteRedetection(slot.frame().seconds());
            }
        }
        target.doubts.note(!object.isLost() && object.maySlide(), slot.frame().seconds());
        if (object.isLost() != wasLost) {
            notices.tell((wasLost ? "found " + target.name + " again at " : "lost " + target.name + " at ")
                    + Clock.of(slot.frame()));
        }
    }

    /** Adds the objects as they were last seen, without the margin that the hole has around them. */
    public void addObjectsTo(Mask objects) {
        targets.forEach(target ->
                now.enlarge(target.object.shape().cells(), target.object.shape().place(), objects));
    }

    /** Whether an object was lost in the last frame, or did not look as it usually does. */
    public boolean isDoubtful() {
        return targets.stream().anyMatch(target -> target.object.isDoubtful());
    }

    private void cover(TrackedObject object, Mask hole) {
        Silhouette shape = object.shape();
        int margin = Math.round(LEAST_MARGIN + MARGIN * shape.thickness() + SHORTFALL_MARGIN * object.shortfall());
        Rect window = object.possible().place().grow(margin + CLOSING + 1).intersect(now.bounds());
        Mask cells = Morphology.grow(shape.in(window), margin)
                .add(Morphology.grow(object.possible().in(window), 1));
        now.enlarge(Morphology.close(cells, CLOSING), window, hole);
    }

    @Override
    public void close() {
        marks.close();
    }
}
