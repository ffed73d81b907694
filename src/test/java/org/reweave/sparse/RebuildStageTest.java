package org.reweave.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.reweave.compute.Kernels;
import org.reweave.compute.device.Devices;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Slot;
import org.reweave.testing.Ground;

class RebuildStageTest {
    private static final VideoFormat FORMAT = Ground.format(64, 48);
    private static final int LOST = -1;

    @Test
    void shouldShowBlackUntilSamplesComeAndRepeatTheFrameBeforeALostOne() {
        SamplePattern pattern = PatternKind.LATTICE.create(FORMAT.bounds(), Share.of(0.05), 7);
        try (Kernels kernels = Devices.cpu(1)) {
            RebuildStage stage = new RebuildStage(new SingleFrameFilter(FORMAT, new Efan(kernels), kernels.workers()));

            assertThat(IntStream.of(LOST, 90, LOST, 200).map(level -> {
                        Slot slot = new Slot(FORMAT);
                        if (level != LOST) {
                            SampleStage.sample(Ground.draw(FORMAT, (x, y) -> level), pattern, 0, slot.samples());
                        }
                        stage.process(FrameWindow.of(slot));
                        return slot.frame().plane(0).get(30, 20);
                    }))
                    .containsExactly(16, 90, 90, 200);
        }
    }

    /** A paused file sends its frame round again, in a slot whose samples are those of some earlier frame. */
    @Test
    void shouldTakeNoSamplesFromAReplay() {
        SamplePattern pattern = PatternKind.LATTICE.create(FORMAT.bounds(), Share.of(0.05), 7);
        try (Kernels kernels = Devices.cpu(1)) {
            RebuildStage stage = new RebuildStage(new SingleFrameFilter(FORMAT, new Efan(kernels), kernels.workers()));
            Slot slot = new Slot(FORMAT);
            for (int level : new int[] {90, 200}) {
                SampleStage.sample(Ground.draw(FORMAT, (x, y) -> level), pattern, 0, slot.samples());
                stage.process(FrameWindow.of(slot));
                slot.setReplay(true);
            }

            assertThat(slot.frame().plane(0).get(30, 20)).isEqualTo(90);
        }
    }
}
