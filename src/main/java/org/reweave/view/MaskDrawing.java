package org.reweave.view;

import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.reweave.mask.Stroke;

/** What the user does to the live mask. The window's thread posts it, and the mask stage's carries it out. */
public final class MaskDrawing {
    private final Queue<Consumer<DrawnMask>> changes = new ConcurrentLinkedQueue<>();
    private final AtomicInteger posted = new AtomicInteger();
    private volatile boolean following;

    void mark(Stroke stroke) {
        post(mask -> mask.mark(stroke));
    }

    void toggleFollowing() {
        post(DrawnMask::toggleFollowing);
    }

    void clear() {
        post(DrawnMask::clear);
    }

    void undo() {
        post(DrawnMask::undo);
    }

    private void post(Consumer<DrawnMask> change) {
        changes.add(change);
        posted.incrementAndGet();
    }

    /** Goes up with each change. */
    int revision() {
        return posted.get();
    }

    Optional<Consumer<DrawnMask>> nextChange() {
        return Optional.ofNullable(changes.poll());
    }

    boolean isFollowing() {
        return following;
    }

    void setFollowing(boolean now) {
        following = now;
    }
}
