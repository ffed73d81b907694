package org.reweave.edit.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.reweave.image.PackedMask;
import org.reweave.image.Rect;
import org.reweave.mask.Span;
import org.reweave.mask.Stroke;
import org.reweave.mask.track.MaskTrack;
import org.reweave.mask.track.Outline;
import org.reweave.mask.track.TrackedMask;
import org.reweave.project.Item;

class DocumentTest {
    private static final Rect PICTURE = Rect.ofSize(400, 300);
    private static final Rect THING = new Rect(100, 100, 40, 40);
    private static final Rect FAR = new Rect(300, 10, 20, 20);

    private final Document document = new Document(Draft.EMPTY);

    private void mark(double seconds, Stroke.Kind kind, Rect place) {
        document.edit(
                draft -> new Strokes(draft, seconds).apply(new Stroke(kind, PackedMask.of(place.intersect(PICTURE)))));
    }

    private List<String> names() {
        return document.draft().items().stream().map(Item::name).toList();
    }

    private Item selected() {
        return document.draft().selectedItem().orElseThrow();
    }

    /** With key frames at 0 and 4, and the thing in each second up to 6. It is doubtful at 5. */
    private void trackThing() {
        Outline outline = new Outline(PackedMask.of(THING.grow(4)), PackedMask.of(THING));
        MaskTrack track = new MaskTrack(
                IntStream.of(0, 4)
                        .mapToObj(t -> new MaskTrack.Key(t, outline, TrackedMask.Mark.OUTLINE, Optional.empty()))
                        .toList(),
                IntStream.of(1, 2, 3, 5, 6)
                        .mapToObj(t -> new MaskTrack.Tracked(t, outline, t == 5))
                        .toList());
        document.edit(draft -> draft.add("shape", new Item.Tracked(track)));
    }

    @Test
    void shouldPaintIntoTheSelectedShapeAndMakeAnItemOfEachBox() {
        mark(0, Stroke.Kind.PAINT, THING);
        mark(1, Stroke.Kind.PAINT, FAR);
        assertThat(selected().content())
                .isEqualTo(new Item.Drawing(PackedMask.of(THING).union(PackedMask.of(FAR)), 1));

        mark(1, Stroke.Kind.BOX, THING);
        mark(1, Stroke.Kind.PAINT, FAR);

        assertThat(names()).containsExactly("shape 1", "box 2", "shape 3");
        assertThat(document.draft().items()).allMatch(item -> item.span().equals(Span.ALWAYS));
    }

    @Test
    void shouldEraseFromWhatIsTouchedAndDeleteWhatIsAllGone() {
        mark(0, Stroke.Kind.BOX, THING);
        mark(0, Stroke.Kind.BOX, FAR);

        mark(0, Stroke.Kind.ERASE, THING.shift(20, 0));
        assertThat(selected().content()).isEqualTo(new Item.Drawing(PackedMask.of(new Rect(100, 100, 20, 40)), 0));

        mark(0, Stroke.Kind.ERASE, THING);
        assertThat(names()).containsExactly("box 2");
    }

    @Test
    void shouldChangeNothingByErasingFarFromATrackedMask() {
        trackThing();
        Draft before = document.draft();

        mark(2, Stroke.Kind.ERASE, FAR);

        assertThat(document.draft()).isSameAs(before);
    }

    @Test
    void shouldMakeAKeyFrameOfACorrectionWithoutTakingTheMarginForTheObject() {
        trackThing();
        Rect hand = new Rect(140, 110, 10, 10);

        mark(2, Stroke.Kind.PAINT, hand);

        MaskTrack track = selected().track().orElseThrow();
        assertThat(track.keys()).extracting(MaskTrack.Key::seconds).containsExactly(0.0, 2.0, 4.0);
        assertThat(track.keys()).extracting(key -> key.pending().isPresent()).containsExactly(false, true, false);
        assertThat(track.keys().get(1).outline().object())
                .isEqualTo(PackedMask.of(THING).union(PackedMask.of(hand)));
    }

    @Test
    void shouldTakeAFarStrokeAsAKeyFrameOnlyWhereThereIsNoMask() {
        trackThing();
        mark(9, Stroke.Kind.BOX, FAR);
        assertThat(names()).hasSize(1);
        assertThat(selected().track().orElseThrow().outlineAt(9).hole()).isEqualTo(PackedMask.of(FAR));

        mark(5, Stroke.Kind.BOX, FAR);
        assertThat(names()).hasSize(2);
    }

    @Test
    void shouldTrackFromTheFrameThatAMarkWasDrawnOn() {
        mark(3, Stroke.Kind.BOX, THING);
        Item box = selected();

        Item tracked = KeyFrames.toTrack(box, 9, KeyFrames.Way.FORWARD);

        assertThat(tracked.track().orElseThrow().keys().get(0).pending())
                .contains(new Span(3, Double.POSITIVE_INFINITY));
        assertThat(KeyFrames.withoutKey(tracked, 3)).isEqualTo(box);
    }

    @Test
    void shouldHaveTheStretchOfADeletedKeyFrameTrackedAgain() {
        trackThing();
        mark(2, Stroke.Kind.PAINT, THING.grow(8));

        MaskTrack track =
                KeyFrames.withoutKey(KeyFrames.settled(selected()), 2).track().orElseThrow();

        assertThat(track.keys()).extracting(MaskTrack.Key::pending).containsOnly(Optional.of(new Span(0, 4)));
        assertThat(track.tracked()).extracting(MaskTrack.Tracked::seconds).containsExactly(5.0, 6.0);
    }

    @Test
    void shouldUndoAndRedoAnySequenceOfEdits() {
        Random random = new Random(7);
        List<Draft> states = new ArrayList<>(List.of(document.draft()));
        for (int step = 0; step < 200; step++) {
            switch (random.nextInt(8)) {
                case 0 -> document.edit(Draft::withoutSelected);
                case 1 -> document.edit(draft -> draft.withGrow(random.nextInt(3)));
                case 2 -> document.edit(draft -> draft.changeSelected(item -> item.withEnabled(!item.enabled())));
                case 3 ->
                    document.edit(
                            draft -> draft.changeSelected(item -> KeyFrames.toTrack(item, 1, KeyFrames.Way.BOTH)));
                default ->
                    mark(
                            random.nextInt(3),
                            Stroke.Kind.values()[random.nextInt(3)],
                            Rect.around(random.nextInt(400), random.nextInt(300), 60));
            }
            if (!document.draft().hasContentOf(states.get(states.size() - 1))) {
                states.add(document.draft());
            }
        }
        assertThat(states).hasSizeGreaterThan(100);
        for (int k = states.size() - 2; k >= 0; k--) {
            document.undo();
            assertThat(document.draft().hasContentOf(states.get(k))).isTrue();
        }
        assertThat(List.of(document.canUndo(), document.isUnsaved())).containsOnly(false);
        for (Draft state : states.subList(1, states.size())) {
            document.redo();
            assertThat(document.draft().hasContentOf(state)).isTrue();
        }
        assertThat(document.canRedo()).isFalse();
    }
}
