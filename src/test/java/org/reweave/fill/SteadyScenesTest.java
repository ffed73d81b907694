package org.reweave.fill;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.compute.Kernels;
import org.reweave.compute.PatchFlow;
import org.reweave.compute.device.Devices;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.motion.MotionStage;
import org.reweave.motion.PictureStructure;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Slot;
import org.reweave.testing.Ground;
import org.reweave.testing.Removal;

/** The shortcuts for scenes in which little happens must give way when something does. */
class SteadyScenesTest {
    private static final VideoFormat FORMAT = Ground.format(192, 128);
    private static final Rect HOLE = new Rect(80, 50, 24, 20);

    @TempDir
    Path folder;

    /** Runs the motion stage, and returns each frame's role and how many searches for flow it took. */
    private static List<String> survey(List<Frame> frames) {
        List<String> seen = new ArrayList<>();
        try (Kernels kernels = Devices.cpu(1)) {
            AtomicInteger searches = new AtomicInteger();
            Kernels counting = (Kernels) Proxy.newProxyInstance(
                    Kernels.class.getClassLoader(), new Class<?>[] {Kernels.class}, (proxy, method, arguments) -> {
                        Object kernel = method.invoke(kernels, arguments);
                        return kernel instanceof PatchFlow flow ? counted(flow, searches) : kernel;
                    });
            MotionStage motion = new MotionStage(FORMAT, counting, MotionStage.Directions.BACKWARD, 600);
            Steadiness steadiness = new Steadiness();
            List<Slot> slots = new ArrayList<>();
            for (Frame frame : frames) {
                Slot slot = new Slot(FORMAT);
                slot.arrive(slots.size(), 0);
                slot.frame().copyFrom(frame);
                slot.hole().add(HOLE);
                slots.add(slot);
                motion.process(lastOf(slots));
                seen.add(steadiness.of(PictureStructure.FRAME.in(slot), Stream.empty())
                        + (searches.getAndSet(0) > 0 ? " sought" : ""));
            }
        }
        return seen;
    }

    private static PatchFlow counted(PatchFlow flow, AtomicInteger calls) {
        return (from, to, u, v, into) -> {
            calls.incrementAndGet();
            flow.match(from, to, u, v, into);
        };
    }

    private static FrameWindow lastOf(List<Slot> slots) {
        return new FrameWindow() {
            @Override
            public Slot at(int offset) {
                return slots.get(slots.size() - 1 + offset);
            }

            @Override
            public int ahead() {
                return 0;
            }

            @Override
            public int behind() {
                return slots.size() - 1;
            }
        };
    }

    /** A camera that stands, and from one frame on creeps to the right. */
    private static List<Frame> standingThenCreeping(int frames, int start, double speed) {
        return IntStream.range(0, frames)
                .mapToObj(i -> new Ground(1).view(FORMAT, speed * Math.max(0, i - start), 0))
                .toList();
    }

    @Test
    void shouldSeekNoFlowAtRestAndAgainAsSoonAsAnythingMoves() {
        List<String> seen = survey(standingThenCreeping(16, 10, 0.4));

        assertThat(seen.subList(2, 11))
                .containsExactly(
                        "CARRIED",
                        "CARRIED",
                        "SOURCE",
                        "CARRIED",
                        "CARRIED",
                        "CARRIED",
                        "SOURCE sought",
                        "CARRIED",
                        "CARRIED");
        assertThat(seen.subList(11, 16)).allMatch(frame -> frame.endsWith("sought"));
    }

    @Test
    void shouldCarryNothingAcrossACut() {
        List<Frame> frames = IntStream.range(0, 8)
                .mapToObj(i -> new Ground(i < 6 ? 1 : 2).view(FORMAT, 0, 0))
                .toList();

        assertThat(survey(frames).subList(5, 8)).containsExactly("CARRIED", "FULL sought", "SOURCE sought");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.2, 2.3})
    void shouldKeepTheFillInPlaceWhenAStandingCameraStartsToMove(double speed) {
        List<Frame> frames = new ArrayList<>(new Ground(1).pan(FORMAT, 20, 3, 0));
        IntStream.range(0, 60)
                .forEach(i -> frames.add(new Ground(1).view(FORMAT, 57 + speed * Math.max(0, i - 21), 0)));

        double[] errors = Removal.of(folder, frames, HOLE).errors("--preset live");

        assertThat(Arrays.stream(errors).skip(20)).allMatch(error -> error < 4);
    }
}
