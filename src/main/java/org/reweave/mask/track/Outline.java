package org.reweave.mask.track;

import org.reweave.image.PackedMask;
import org.reweave.mask.Stroke;

/**
 * What is marked of an object in one frame. The two masks are kept apart so that tracking can start again from any
 * frame: a tracker that started from the hole would take its margin for the object, and add another.
 *
 * @param hole what is removed: the object, and the margin that tracking leaves around it
 */
public record Outline(PackedMask hole, PackedMask object) {
    public static final Outline NONE = drawn(PackedMask.EMPTY);

    /** With no margin. */
    public static Outline drawn(PackedMask mask) {
        return new Outline(mask, mask);
    }

    public Outline with(Stroke stroke) {
        return new Outline(stroke.applyTo(hole), stroke.applyTo(object));
    }

    public Outline union(Outline other) {
        return new Outline(hole.union(other.hole), object.union(other.object));
    }

    public boolean isEmpty() {
        return hole.isEmpty();
    }
}
