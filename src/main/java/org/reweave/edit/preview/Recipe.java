package org.reweave.edit.preview;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.reweave.edit.document.Draft;
import org.reweave.edit.document.FrameSpan;
import org.reweave.fill.VideoFill;
import org.reweave.mask.MaskStage;
import org.reweave.mask.Span;
import org.reweave.media.input.VideoIndex;
import org.reweave.project.Item;

/** All of a draft that bears on the result, and which frames it bears on. */
public final class Recipe {
    private final List<Item> items;
    private final MaskStage.Shape shape;
    private final BitSet changed = new BitSet();

    /** The frames that the fill may remember a hole in. */
    private final BitSet remembered = new BitSet();

    public Recipe(Draft draft, VideoIndex index) {
        items = essentialsOf(draft);
        shape = draft.shape();
        (shape.invert() ? Stream.of(Span.ALWAYS) : items.stream().flatMap(Item::showings))
                .map(span -> FrameSpan.of(span, index))
                .filter(frames -> !frames.isEmpty())
                .forEach(frames -> {
                    changed.set(frames.first(), frames.end());
                    remembered.set(Math.max(0, frames.first() - VideoFill.FORGETTING_FRAMES), frames.end());
                });
    }

    private static List<Item> essentialsOf(Draft draft) {
        return draft.items().stream()
                .filter(Item::enabled)
                .map(item -> item.withName(""))
                .toList();
    }

    public boolean isOf(Draft draft) {
        return shape.equals(draft.shape()) && items.equals(essentialsOf(draft));
    }

    List<Item> items() {
        return items;
    }

    MaskStage.Shape shape() {
        return shape;
    }

    public boolean changes(int frame) {
        return changed.get(frame);
    }

    /** The last frame from which a run gives this one as a run from the start would. */
    int exactStartFor(int frame) {
        // The search for shadows remembers the scene for as long as the lookahead, which may be any.
        return countsFromStart() || items.stream().anyMatch(Item::shadows)
                ? 0
                : Math.min(frame, remembered.previousClearBit(frame) + 1);
    }

    /** Whether an item reads a second stream of frames or masks, which it counts from the run's start. */
    boolean countsFromStart() {
        return items.stream()
                .anyMatch(item -> item.content() instanceof Item.Moving || item.content() instanceof Item.Painted);
    }

    /** Whether an item is tracked in the run itself, which would start on the wrong frame if it started late. */
    boolean tracksAsItRuns() {
        return items.stream()
                .anyMatch(item -> (item.content() instanceof Item.Box box && box.tracked())
                        || (item.content() instanceof Item.Painted painted && painted.tracked()));
    }
}
