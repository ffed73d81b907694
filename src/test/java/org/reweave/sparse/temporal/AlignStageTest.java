package org.reweave.sparse.temporal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.reweave.compute.Kernels;
import org.reweave.compute.device.Devices;
import org.reweave.image.Frame;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Stage;
import org.reweave.sparse.LaterSamples;
import org.reweave.sparse.PatternKind;
import org.reweave.sparse.Rebuilder;
import org.reweave.sparse.SamplePattern;
import org.reweave.sparse.SampleStage;
import org.reweave.sparse.Share;
import org.reweave.testing.Ground;
import org.reweave.testing.Videos;

class AlignStageTest {
    @Test
    void shouldChangeNoResultHoweverFarAheadItRuns() {
        VideoFormat format = Ground.format(96, 64);
        List<Frame> truth = new Ground(1).pan(format, 40, 1.3, 0.4);
        Share share = Share.of(0.25);
        SamplePattern pattern = PatternKind.LATTICE.create(format.bounds(), share, 7);
        List<Slot> slots = new ArrayList<>();
        for (Frame frame : truth) {
            Slot slot = new Slot(format);
            SampleStage.sample(frame, pattern, slots.size(), slot.samples());
            slots.add(slot);
        }

        try (Kernels kernels = Devices.cpu(1);
                Rebuilder filter = new TemporalFilter(format, share, Quality.LIVE, LaterSamples.NONE, kernels)) {
            List<Stage> stages = filter.stages();
            assertThat(stages).extracting(Stage::name).containsExactly("align", "rebuild");
            stages.forEach(stage -> slots.forEach(slot -> stage.process(FrameWindow.of(slot))));
        }

        Videos.assertSame(
                slots.stream().map(Slot::frame).toList(),
                SparseClip.of(truth, PatternKind.LATTICE, 0.25).temporal(Quality.LIVE));
    }
}
