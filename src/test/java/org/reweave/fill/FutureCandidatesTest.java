package org.reweave.fill;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.reweave.compute.Kernels;
import org.reweave.compute.plain.PlainKernels;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.motion.MotionStage;
import org.reweave.motion.PictureStructure;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Stage;
import org.reweave.testing.Ground;

class FutureCandidatesTest {
    private static final VideoFormat FORMAT = Ground.format(64, 48);

    @Test
    void shouldServeEverySlotFromTheBuffersThatTheFillGaveBack() {
        Set<FillCandidate> used = new HashSet<>();
        try (Kernels kernels = new PlainKernels(1)) {
            Stage motion = new MotionStage(FORMAT, kernels, MotionStage.Directions.BOTH, 100);
            Stage future = new FuturePropagation(FORMAT, kernels, 2);
            SequenceFill fill = new SequenceFill(PictureStructure.FRAME, FORMAT, kernels);
            for (int round = 0; round < 4; round++) {
                List<Slot> slots = List.of(new Slot(FORMAT), new Slot(FORMAT));
                for (Slot slot : slots) {
                    slot.frame().copyFrom(new Ground(1).view(FORMAT, 0, 0));
                    slot.hole().add(new Rect(20, 16, 16, 12));
                    motion.process(FrameWindow.of(slot));
                    future.process(FrameWindow.of(slot));
                    used.add(FutureCandidates.in(slot, PictureStructure.FRAME)
                            .holes()
                            .get(0)
                            .future());
                }
                slots.forEach(slot -> fill.fill(FrameWindow.of(slot), (picture, unseen, scene) -> true));
            }
        }
        assertThat(used).as("as many as were in use at once").hasSize(2);
    }
}
