package org.reweave.exemplar;

import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import org.reweave.image.Rect;

/** The unknown pixels that touch known ones, by priority: a heap that is updated only around each filled patch. */
final class FillFront {
    private final FillState state;
    private final Priority rule;
    private final float[] latest;
    private final Queue<Entry> heap = new PriorityQueue<>();

    private record Entry(float priority, int pixel) implements Comparable<Entry> {
        @Override
        public int compareTo(Entry other) {
            int order = Float.compare(other.priority, priority);
            return order != 0 ? order : Integer.compare(pixel, other.pixel);
        }
    }

    FillFront(FillState state, Priority rule) {
        this.state = state;
        this.rule = rule;
        latest = new float[state.bounds().area()];
    }

    /** Computes the priorities in an area afresh. Their stale entries stay in the heap, and are skipped. */
    void update(Rect area) {
        Rect part = area.intersect(state.bounds());
        for (int y = part.y(); y < part.bottom(); y++) {
            for (int x = part.x(); x < part.right(); x++) {
                if (state.isOnFront(x, y)) {
                    int pixel = y * state.bounds().width() + x;
                    latest[pixel] = rule.of(state, x, y);
                    heap.add(new Entry(latest[pixel], pixel));
                }
            }
        }
    }

    /** The patch to fill next; none once the hole is filled. */
    Optional<Rect> takeHighest() {
        for (Entry entry = heap.poll(); entry != null; entry = heap.poll()) {
            int x = entry.pixel % state.bounds().width();
            int y = entry.pixel / state.bounds().width();
            if (entry.priority == latest[entry.pixel] && !state.isKnown(x, y)) {
                return Optional.of(state.patchAround(x, y));
            }
        }
        return Optional.empty();
    }
}
