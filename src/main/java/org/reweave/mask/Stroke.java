package org.reweave.mask;

import java.util.List;
import org.reweave.image.Mask;
import org.reweave.image.PackedMask;
import org.reweave.image.Rect;

/** One drag of the pointer over a picture, as the pixels that it covered. */
public record Stroke(Kind kind, PackedMask pixels) {
    /** What the drag does. */
    public enum Kind {
        PAINT,
        ERASE,
        BOX
    }

    /** A place on the picture, in its pixels from the top left corner. */
    public record Point(float x, float y) {
        public Rect boxTo(Point other) {
            return Rect.between(
                    Math.round(Math.min(x, other.x)),
                    Math.round(Math.min(y, other.y)),
                    Math.round(Math.max(x, other.x)),
                    Math.round(Math.max(y, other.y)));
        }
    }

    public static Stroke box(Rect box, Rect picture) {
        return new Stroke(Kind.BOX, PackedMask.of(box.intersect(picture)));
    }

    /** A round brush along a path, as far as it lies in the picture. */
    public static Stroke along(Kind kind, List<Point> path, float radius, Rect picture) {
        Rect window = path.stream()
                .map(point -> Rect.around((int) point.x, (int) point.y, (int) radius + 2))
                .reduce(Rect.EMPTY, Rect::union)
                .intersect(picture);
        Mask covered = new Mask(window.width(), window.height());
        for (int k = 0; k < path.size(); k++) {
            Point from = path.get(Math.max(0, k - 1));
            Point to = path.get(k);
            // Dabs this close together leave scallops of less than half a pixel.
            int steps = 1 + (int) (Math.hypot(to.x - from.x, to.y - from.y) / Math.sqrt(radius));
            for (int step = 1; step <= steps; step++) {
                float x = from.x + (to.x - from.x) * step / steps;
                float y = from.y + (to.y - from.y) * step / steps;
                dab(covered, x - window.x(), y - window.y(), radius);
            }
        }
        return new Stroke(kind, PackedMask.of(covered, window.x(), window.y()));
    }

    private static void dab(Mask into, float x, float y, float radius) {
        for (int row = Math.round(y - radius); row < Math.round(y + radius); row++) {
            float half = (float) Math.sqrt(Math.max(0, radius * radius - (row + 0.5f - y) * (row + 0.5f - y)));
            into.add(Rect.between(Math.round(x - half), row, Math.round(x + half), row + 1));
        }
    }

    public PackedMask applyTo(PackedMask mask) {
        return kind == Kind.ERASE ? mask.without(pixels) : mask.union(pixels);
    }
}
