package org.reweave.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.compute.Kernels;
import org.reweave.compute.device.Devices;
import org.reweave.image.Frame;
import org.reweave.image.PackedMask;
import org.reweave.image.Rect;
import org.reweave.mask.Stroke;
import org.reweave.mask.track.TrackedMask;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Slot;
import org.reweave.testing.Walker;

class DrawnMaskTest {
    private static final Rect CORNER = new Rect(290, 150, 20, 20);

    private final List<Frame> frames = Walker.frames();
    private final Kernels kernels = Devices.cpu(1);
    private final List<String> said = new ArrayList<>();
    private final MaskDrawing drawing = new MaskDrawing();
    private final DrawnMask drawn = new DrawnMask(
            drawing,
            (marks, kind) -> new TrackedMask(marks, kind, Walker.FORMAT, kernels, said::add, said::add),
            said::add);
    private final Slot slot = new Slot(Walker.FORMAT);
    private int frame = -1;

    @BeforeEach
    void followTheWalker() {
        mark(Stroke.Kind.BOX, Walker.place(0).grow(4));
        drawing.toggleFollowing();
        play(6);
    }

    @AfterEach
    void close() {
        kernels.close();
    }

    private void mark(Stroke.Kind kind, Rect place) {
        drawing.mark(new Stroke(kind, PackedMask.of(place)));
    }

    private PackedMask play(int count) {
        for (int k = 0; k < count; k++) {
            slot.frame().copyFrom(frames.get(++frame));
            slot.frame().setTime(frame, 1);
            slot.hole().clear();
            drawn.addTo(slot.hole(), FrameWindow.of(slot));
        }
        return PackedMask.of(slot.hole());
    }

    private void assertOnTheWalker(PackedMask hole) {
        assertThat(Walker.cover(hole, frame)).isEqualTo(1);
        assertThat(hole.extent().shareIn(Walker.place(frame).grow(12))).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void shouldNotGrowWithEachStroke(boolean onTheWalker) {
        int before = play(1).count();

        for (int stroke = 0; stroke < 5; stroke++) {
            if (onTheWalker) {
                mark(Stroke.Kind.ERASE, Rect.around(Walker.place(frame).x() + 15, 90, 2));
            } else {
                mark(Stroke.Kind.ERASE, CORNER);
            }
            play(5);
        }

        assertThat(play(1).count()).isLessThan(before + before / 10);
        assertOnTheWalker(play(1));
    }

    @Test
    void shouldUndoToWhereTheObjectIsByNow() {
        mark(Stroke.Kind.PAINT, CORNER);
        assertThat(play(10).in(CORNER).isEmpty()).isFalse();
        drawing.clear();
        assertThat(play(15).isEmpty()).isTrue();

        drawing.undo();
        drawing.undo();

        assertOnTheWalker(play(1));
        assertOnTheWalker(play(10));
    }

    @Test
    void shouldStopWhereItIsWhenFollowingIsUndone() {
        play(20);
        drawing.undo();

        PackedMask stopped = play(1);

        assertOnTheWalker(stopped);
        assertThat(play(10)).isEqualTo(stopped);
    }

    @Test
    void shouldRefuseToUndoToWhatItNoLongerTracks() {
        for (int stroke = 0; stroke < 5; stroke++) {
            mark(Stroke.Kind.ERASE, Rect.around(Walker.place(frame).x() + 15, 90, 2));
            play(4);
        }

        IntStream.range(0, 5).forEach(step -> drawing.undo());

        assertOnTheWalker(play(2));
        assertThat(said).anyMatch(line -> line.startsWith("cannot undo further"));
    }
}
