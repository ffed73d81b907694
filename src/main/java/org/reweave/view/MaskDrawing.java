package org.reweave.view;

import java.util.ArrayDeque;
import java.util.Deque;
import org.reweave.image.Mask;
import org.reweave.image.Rect;
import org.reweave.mask.track.TrackedMask;

/** What the user has painted. The window's thread changes it, and the mask stage's reads it. */
public final class MaskDrawing {
    private static final int UNDO_STEPS = 20;

    private final Deque<State> history = new ArrayDeque<>();
    private final Mask followed = new Mask();
    private volatile State state;

    /**
     * Its mask is never changed again.
     *
     * @param kind what was drawn last
     */
    record State(Mask mask, TrackedMask.Mark kind, boolean following) {}

    public MaskDrawing(Rect frame) {
        state = new State(new Mask(frame.width(), frame.height()), TrackedMask.Mark.OUTLINE, false);
    }

    State state() {
        return state;
    }

    /** Notes where the selection has gone, so that the next stroke adds to that. */
    synchronized void followedTo(Mask mask) {
        followed.copyFrom(mask);
    }

    /** Starts a step that can be undone. */
    synchronized void begin() {
        history.push(state);
        if (history.size() > UNDO_STEPS) {
            history.removeLast();
        }
        if (state.following && followed.size() > 0) {
            state = new State(new Mask().copyFrom(followed), TrackedMask.Mark.OUTLINE, true);
        }
    }

    void stroke(PicturePoint from, PicturePoint to, float radius, boolean painted) {
        Mask mask = new Mask().copyFrom(state.mask);
        int steps = 1 + (int) (2 * Math.hypot(to.x() - from.x(), to.y() - from.y()) / radius);
        for (int step = 0; step <= steps; step++) {
            float x = from.x() + (to.x() - from.x()) * step / steps;
            float y = from.y() + (to.y() - from.y()) * step / steps;
            Rect dab = Rect.around((int) x, (int) y, (int) radius + 1).intersect(mask.bounds());
            for (int i = 0; i < dab.area(); i++) {
                float dx = dab.x() + i % dab.width() + 0.5f - x;
                int row = dab.y() + i / dab.width();
                if (dx * dx + (row + 0.5f - y) * (row + 0.5f - y) <= radius * radius) {
                    mask.set(dab.x() + i % dab.width(), row, painted);
                }
            }
        }
        state = new State(mask, TrackedMask.Mark.OUTLINE, state.following);
    }

    void box(Rect box) {
        begin();
        state = new State(new Mask().copyFrom(state.mask).add(box), TrackedMask.Mark.BOX, state.following);
    }

    void toggleFollowing() {
        begin();
        state = new State(state.mask, state.kind, !state.following);
    }

    void clear() {
        begin();
        state = new State(new Mask(state.mask.width(), state.mask.height()), TrackedMask.Mark.OUTLINE, false);
    }

    void undo() {
        if (!history.isEmpty()) {
            state = history.pop();
        }
    }
}
