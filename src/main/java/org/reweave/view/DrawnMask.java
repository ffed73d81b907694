package org.reweave.view;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.reweave.fault.Notices;
import org.reweave.image.Mask;
import org.reweave.image.PackedMask;
import org.reweave.mask.MaskSource;
import org.reweave.mask.Stroke;
import org.reweave.mask.track.Outline;
import org.reweave.mask.track.TrackedMask;
import org.reweave.pipeline.FrameWindow;

/**
 * The drawing as a source of masks, with its history. A selection that follows an object is of use only while it goes
 * on doing so. So the last few that undo leads to are still tracked, unseen, for a while.
 */
public final class DrawnMask implements MaskSource {
    private static final int UNDO_STEPS = 20;

    /** Each earlier selection that is still tracked costs as much time as the present one. */
    private static final int MOST_UNSEEN = 3;

    private static final double MOST_UNSEEN_SECONDS = 30;

    private final MaskDrawing drawing;
    private final BiFunction<MaskSource, TrackedMask.Mark, TrackedMask> follower;
    private final Notices notices;
    private final Deque<Step> history = new ArrayDeque<>();
    private final Mask spare = new Mask();
    private Selection present = new Selection(Outline.NONE, TrackedMask.Mark.OUTLINE, false);
    private double seconds;
    private boolean forgotten;

    /** An earlier selection, and the video's time when it was left. */
    private record Step(Selection selection, double seconds) {}

    private final class Selection {
        private final TrackedMask.Mark mark;
        private final Optional<TrackedMask> tracker;
        private Outline outline;
        private boolean begun;
        private boolean moved;

        Selection(Outline first, TrackedMask.Mark mark, boolean following) {
            this.mark = mark;
            outline = first;
            tracker = following
                    ? Optional.of(
                            follower.apply((hole, frames) -> first.object().addTo(hole), mark))
                    : Optional.empty();
        }

        /** On the frame that it was drawn on, it stays as it was drawn. */
        void follow(FrameWindow frames) {
            if (tracker.isEmpty() || (begun && frames.current().isReplay())) {
                return;
            }
            Mask hole = frames.current().hole();
            tracker.get().addTo(spare.reset(hole.width(), hole.height()), frames);
            if (begun) {
                PackedMask covered = PackedMask.of(spare);
                tracker.get().addObjectsTo(spare.reset(hole.width(), hole.height()));
                outline = new Outline(covered, PackedMask.of(spare));
            }
            moved = begun;
            begun = true;
        }

        /** A new one that starts from where this is now. */
        Selection here(boolean following) {
            return new Selection(outline, moved ? TrackedMask.Mark.OUTLINE : mark, following);
        }
    }

    /** The follower makes marks follow their objects. */
    public DrawnMask(
            MaskDrawing drawing, BiFunction<MaskSource, TrackedMask.Mark, TrackedMask> follower, Notices notices) {
        this.drawing = drawing;
        this.follower = follower;
        this.notices = notices;
    }

    @Override
    public void addTo(Mask hole, FrameWindow frames) {
        seconds = frames.current().frame().seconds();
        if (!frames.current().isReplay()) {
            forgetWhatIsNotTracked();
        }
        present.follow(frames);
        history.forEach(step -> step.selection.follow(frames));
        PackedMask before = present.outline.hole();
        for (Optional<Consumer<DrawnMask>> change = drawing.nextChange();
                change.isPresent();
                change = drawing.nextChange()) {
            change.get().accept(this);
            if (!present.begun) {
                present.follow(frames);
            }
        }
        frames.current().setRemasked(!present.outline.hole().equals(before));
        drawing.setFollowing(present.tracker.isPresent());
        present.outline.hole().addTo(hole);
    }

    private void forgetWhatIsNotTracked() {
        while (history.stream()
                                .filter(step -> step.selection.tracker.isPresent())
                                .count()
                        > MOST_UNSEEN
                || history.stream()
                        .anyMatch(step ->
                                step.selection.tracker.isPresent() && seconds - step.seconds > MOST_UNSEEN_SECONDS)) {
            history.removeLast();
            forgotten = true;
        }
    }

    void mark(Stroke stroke) {
        Outline marked = present.outline.with(stroke);
        if (marked.equals(present.outline)) {
            return;
        }
        // A box is narrowed to its object, which must not be done again to an object that has been found.
        boolean boxed = stroke.kind() == Stroke.Kind.BOX && !present.moved;
        change(new Selection(
                marked, boxed ? TrackedMask.Mark.BOX : TrackedMask.Mark.OUTLINE, present.tracker.isPresent()));
    }

    void toggleFollowing() {
        change(present.here(present.tracker.isEmpty()));
    }

    void clear() {
        change(new Selection(Outline.NONE, TrackedMask.Mark.OUTLINE, false));
    }

    private void change(Selection next) {
        history.push(new Step(present, seconds));
        if (history.size() > UNDO_STEPS) {
            history.removeLast();
        }
        present = next;
    }

    void undo() {
        if (history.isEmpty()) {
            if (forgotten) {
                notices.tell("cannot undo further, since the object has moved on; C clears the mask");
            }
            return;
        }
        Selection earlier = history.pop().selection;
        // Undoing the start of following stops it where the object now is.
        present = present.moved && earlier.tracker.isEmpty() ? present.here(false) : earlier;
    }

    @Override
    public boolean isExpectedToFind() {
        return false;
    }
}
