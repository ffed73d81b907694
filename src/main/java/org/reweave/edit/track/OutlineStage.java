package org.reweave.edit.track;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.reweave.compute.Kernels;
import org.reweave.image.Mask;
import org.reweave.image.PackedMask;
import org.reweave.image.VideoFormat;
import org.reweave.mask.BoxMask;
import org.reweave.mask.MaskSource;
import org.reweave.mask.Span;
import org.reweave.mask.find.TrackedOverlay;
import org.reweave.mask.track.MaskTrack;
import org.reweave.mask.track.Outline;
import org.reweave.mask.track.TrackedMask;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Stage;

/** Tracks a key frame's object, as {@code --track} would, through the frames that follow the key frame's own. */
final class OutlineStage implements Stage {
    /** An object that is found again may be another, so it is in doubt for this many seconds. */
    private static final double REFOUND_SECONDS = 0.4;

    private final List<TrackedMask> objects = new ArrayList<>();
    private final MaskSource tracker;
    private final Consumer<MaskTrack.Tracked> receiver;
    private final Mask object;
    private double lostAt = Double.POSITIVE_INFINITY;

    OutlineStage(MaskTrack.Key key, VideoFormat format, Kernels kernels, Consumer<MaskTrack.Tracked> receiver) {
        this.receiver = receiver;
        object = new Mask(format.width(), format.height());
        UnaryOperator<MaskSource> following = marks -> {
            objects.add(new TrackedMask(marks, key.mark(), format, kernels, unheeded -> {}, shownAsDoubt -> {}));
            return objects.get(0);
        };
        PackedMask marked = key.outline().object();
        tracker = key.mark() == TrackedMask.Mark.BOX && marked.isRectangle()
                ? new TrackedOverlay(BoxMask.within(format, marked.extent(), Span.ALWAYS), format, kernels, following)
                : following.apply((hole, frames) -> marked.addTo(hole));
    }

    @Override
    public String name() {
        return "track";
    }

    @Override
    public int lookahead() {
        return tracker.lookahead();
    }

    @Override
    public void process(FrameWindow frames) {
        Slot slot = frames.current();
        slot.hole().clear();
        tracker.addTo(slot.hole(), frames);
        if (slot.number() == 0) {
            return;
        }
        object.clear();
        objects.get(0).addObjectsTo(object);
        PackedMask hole = PackedMask.of(slot.hole());
        double seconds = slot.frame().seconds();
        lostAt = hole.isEmpty() ? seconds : lostAt;
        receiver.accept(new MaskTrack.Tracked(
                seconds,
                // A rigid overlay is followed by its edges, and has no object besides its hole.
                object.isEmpty() ? Outline.drawn(hole) : new Outline(hole, PackedMask.of(object)),
                Math.abs(seconds - lostAt) < REFOUND_SECONDS || objects.get(0).isDoubtful()));
    }

    @Override
    public void close() {
        tracker.close();
    }
}
