package org.reweave.edit.document;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.reweave.image.PackedMask;
import org.reweave.image.Rect;
import org.reweave.mask.Stroke;
import org.reweave.project.Item;

/** Decides which item a stroke on the frame at a time belongs to, and applies it. */
public record Strokes(Draft draft, double seconds) {
    /** Paint corrects a tracked object if it comes within this share of the object's size. */
    private static final double NEAR = 0.5;

    public Draft apply(Stroke stroke) {
        if (stroke.pixels().isEmpty()) {
            return draft;
        }
        if (stroke.kind() == Stroke.Kind.ERASE) {
            return erase(stroke);
        }
        if (draft.selectedItem().filter(item -> takes(item, stroke)).isPresent()) {
            return draft.changeSelected(item -> marked(item, stroke));
        }
        return stroke.kind() == Stroke.Kind.BOX
                ? draft.add("box", new Item.Box(stroke.pixels().extent(), false, OptionalDouble.of(seconds)))
                : draft.add("shape", new Item.Drawing(stroke.pixels(), seconds));
    }

    /** From the selected item if it is touched, and else from the last that is. A shape that is all gone is deleted. */
    private Draft erase(Stroke stroke) {
        OptionalInt touched = IntStream.concat(
                        draft.selected().stream(),
                        IntStream.iterate(draft.items().size() - 1, k -> k >= 0, k -> k - 1))
                .filter(k -> maskOf(draft.items().get(k))
                        .filter(mask -> mask.sharedWith(stroke.pixels()) > 0)
                        .isPresent())
                .findFirst();
        if (touched.isEmpty()) {
            return draft;
        }
        Draft erased = draft.select(touched.getAsInt()).changeSelected(item -> marked(item, stroke));
        return erased.selectedItem().orElseThrow().content() instanceof Item.Drawing left
                        && left.mask().isEmpty()
                ? erased.withoutSelected()
                : erased;
    }

    private boolean takes(Item item, Stroke stroke) {
        Optional<Rect> place = maskOf(item).map(PackedMask::extent);
        if (place.isEmpty()) {
            return false;
        }
        Rect drawn = stroke.pixels().extent();
        boolean paints = stroke.kind() == Stroke.Kind.PAINT;
        if (item.track().isEmpty()) {
            return paints && (item.content() instanceof Item.Drawing || drawn.overlaps(place.get()));
        }
        // Where the object is lost, or was never tracked, it may be anywhere.
        return place.get().isEmpty()
                || drawn.overlaps(
                        place.get().grow(paints ? (int) (NEAR * place.get().longSide()) : 0));
    }

    private Item marked(Item item, Stroke stroke) {
        if (item.track().isPresent()) {
            return item.withContent(
                    new Item.Tracked(KeyFrames.corrected(item.track().get(), seconds, stroke)));
        }
        double drawnAt = stroke.kind() == Stroke.Kind.ERASE ? KeyFrames.startOf(item, seconds) : seconds;
        return item.withContent(new Item.Drawing(stroke.applyTo(maskOf(item).orElseThrow()), drawnAt));
    }

    /** What an item removes from this frame, if it is one that strokes can change. */
    public Optional<PackedMask> maskOf(Item item) {
        if (!item.enabled() || !item.span().contains(seconds)) {
            return Optional.empty();
        }
        if (item.content() instanceof Item.Box box && !box.tracked()) {
            return Optional.of(PackedMask.of(box.rect()));
        }
        if (item.content() instanceof Item.Drawing drawing) {
            return Optional.of(drawing.mask());
        }
        return item.track().map(track -> track.outlineAt(seconds).hole());
    }
}
