package org.reweave.exemplar;

import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import org.reweave.image.Rect;

/** The pixels on the hole's rim, most urgent first: a heap that is updated only around each filled patch. */
final class FillFront {
    private final Canvas canvas;
    private final Priority priority;
    private final float[] latest;
    private final Queue<Entry> heap = new PriorityQueue<>();

    private record Entry(float urgency, int pixel) implements Comparable<Entry> {
        @Override
        public int compareTo(Entry other) {
            int order = Float.compare(other.urgency, urgency);
            return order != 0 ? order : Integer.compare(pixel, other.pixel);
        }
    }

    FillFront(Canvas canvas, Priority priority) {
        this.canvas = canvas;
        this.priority = priority;
        latest = new float[canvas.bounds().area()];
    }

    /** Weighs the rim pixels in an area afresh. Their older entries stay in the heap, and are passed over. */
    void update(Rect area) {
        Rect part = area.intersect(canvas.bounds());
        for (int y = part.y(); y < part.bottom(); y++) {
            for (int x = part.x(); x < part.right(); x++) {
                if (canvas.isOnRim(x, y)) {
                    int pixel = y * canvas.bounds().width() + x;
                    latest[pixel] = priority.of(canvas, x, y);
                    heap.add(new Entry(latest[pixel], pixel));
                }
            }
        }
    }

    /** The patch to fill next; none once the hole is filled. */
    Optional<Rect> takeMostUrgent() {
        for (Entry entry = heap.poll(); entry != null; entry = heap.poll()) {
            int x = entry.pixel % canvas.bounds().width();
            int y = entry.pixel / canvas.bounds().width();
            if (entry.urgency == latest[entry.pixel] && !canvas.isKnown(x, y)) {
                return Optional.of(canvas.patchAround(x, y));
            }
        }
        return Optional.empty();
    }
}
