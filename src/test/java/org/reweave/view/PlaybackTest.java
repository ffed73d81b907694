package org.reweave.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.reweave.compute.Kernels;
import org.reweave.compute.device.Devices;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.mask.MaskSource;
import org.reweave.mask.Stroke;
import org.reweave.mask.track.TrackedMask;
import org.reweave.media.input.Input;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Slot;
import org.reweave.testing.Ground;
import org.reweave.testing.Videos;

@Timeout(30)
@Tag("real-time")
class PlaybackTest {
    @TempDir
    Path folder;

    @Test
    void shouldStepWhilePausedAndMakeASelectionFollow() {
        VideoFormat format = Ground.format(160, 120);
        IntFunction<Rect> thing = t -> new Rect(30 + 3 * t, 40, 24, 24);
        Frame ground = new Ground(1).view(format, 0, 0);
        Path file = Videos.write(
                folder.resolve("in.y4m"),
                IntStream.range(0, 12)
                        .mapToObj(t -> Videos.covered(ground, thing.apply(t), 250))
                        .toList());
        MaskDrawing drawing = new MaskDrawing();
        Slot slot = new Slot(format);
        try (Kernels kernels = Devices.cpu(1);
                Playback playback = new Playback(Input.open(file, warning -> {}), drawing)) {
            MaskSource drawn = new DrawnMask(
                    drawing,
                    (marks, kind) -> new TrackedMask(marks, kind, format, kernels, notice -> {}, notice -> {}),
                    notice -> {});
            playback.read(slot);
            playback.togglePause();
            drawing.mark(Stroke.box(thing.apply(0).grow(3), format.bounds()));
            drawing.toggleFollowing();

            playback.read(slot);
            assertThat(slot.isReplay()).isTrue();
            for (int t = 0; t < 10; t++) {
                assertThat(slot.frame().time()).isEqualTo(t);
                slot.hole().clear();
                drawn.addTo(slot.hole(), FrameWindow.of(slot));
                assertThat(new Mask().crop(slot.hole(), thing.apply(t)).isFull())
                        .isTrue();
                playback.step();
                playback.read(slot);
            }

            drawing.clear();
            slot.hole().clear();
            drawn.addTo(slot.hole(), FrameWindow.of(slot));
            assertThat(slot.hole().isEmpty()).isTrue();
        }
    }
}
