package org.reweave.view;

import java.util.function.BiFunction;
import org.reweave.image.Mask;
import org.reweave.mask.MaskSource;
import org.reweave.mask.track.TrackedMask;
import org.reweave.pipeline.FrameWindow;

/** The drawing as a source of masks. */
public final class DrawnMask implements MaskSource {
    private final MaskDrawing drawing;
    private final BiFunction<MaskSource, TrackedMask.Mark, MaskSource> follower;
    private final Mask own = new Mask();
    private MaskDrawing.State state;
    private MaskSource source = (hole, frames) -> {};

    /** The follower makes marks follow their objects. */
    public DrawnMask(MaskDrawing drawing, BiFunction<MaskSource, TrackedMask.Mark, MaskSource> follower) {
        this.drawing = drawing;
        this.follower = follower;
        state = drawing.state();
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public void addTo(Mask hole, FrameWindow frames) {
        MaskDrawing.State newest = drawing.state();
        frames.current().setRemasked(newest != state);
        if (newest != state) {
            state = newest;
            MaskSource marks = (into, unused) -> into.add(newest.mask());
            source = newest.following() ? follower.apply(marks, newest.kind()) : marks;
        }
        source.addTo(own.reset(hole.width(), hole.height()), frames);
        drawing.followedTo(own);
        hole.add(own);
    }

    @Override
    public boolean isExpectedToFind() {
        return false;
    }
}
