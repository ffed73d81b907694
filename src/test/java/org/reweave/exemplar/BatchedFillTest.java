package org.reweave.exemplar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.reweave.compute.Kernels;
import org.reweave.compute.Norm;
import org.reweave.compute.WatchedDriver;
import org.reweave.compute.device.Devices;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.job.SmallJob;
import org.reweave.testing.Ground;
import org.reweave.testing.Videos;

/** Kwok's method on a device. */
@Timeout(120)
class BatchedFillTest {
    private static final VideoFormat FORMAT = Ground.format(160, 120);
    private static final Rect HOLE = new Rect(50, 36, 60, 48);

    private final WatchedDriver driver = WatchedDriver.sound();

    @AutoClose
    private final Kernels device = Devices.on(driver, 1);

    private static Completer kwok(Kernels kernels) {
        return new Completers(kernels, Completers.Choices.NONE).kwok();
    }

    static Stream<Priority> priorities() {
        return Stream.of(Priority.criminisi(), Priority.anupam(), Priority.pradhan());
    }

    @ParameterizedTest
    @MethodSource("priorities")
    void shouldFillAsTheCpuDoesWithOneTargetInABatch(Priority priority) {
        Rect corner = new Rect(0, 0, 24, 20);
        SmallJob job = SmallJob.completing(
                corner,
                new Ground(3).view(Ground.format(96, 80), 0, 0),
                kernels -> new GreedyCompleter(
                        9,
                        new BatchedFill(
                                new SequentialFill(
                                        priority,
                                        new KnownPixelDistance(),
                                        Norm.SQUARED,
                                        new DctSearch(kernels.coefficientIndex())),
                                kernels.device(),
                                1),
                        kernels.harmonicFill()));

        Videos.assertSame(job.on(device), job.onCpu());
        assertThat(driver.launches()).isPositive();
    }

    /** Its exemplars are transformed in two launches. So small a hole has one target in a batch. */
    @Test
    void shouldSearchALargePictureAsTheCpuDoes() {
        Frame truth = new Ground(2).view(Ground.format(640, 560), 0, 0);
        SmallJob job = SmallJob.completing(new Rect(100, 12, 16, 16), truth, BatchedFillTest::kwok);

        Videos.assertSame(job.on(device), job.onCpu());
    }

    @Test
    void shouldNotWaitForEverOnADeviceThatFillsNothing() {
        SmallJob job = SmallJob.completing(HOLE, new Ground(1).view(FORMAT, 0, 0), BatchedFillTest::kwok);
        try (Kernels faulty = Devices.on(WatchedDriver.skipping("copy_best"), 1)) {
            assertThatThrownBy(() -> job.on(faulty)).hasMessageContaining("fills no patch");
        }
    }

    /** The hole takes some 100 patches. */
    @Test
    void shouldRestoreAPeriodicTextureWithAFewWaits() {
        Frame truth =
                Ground.draw(FORMAT, (x, y) -> 128 + 50 * Math.sin(x * Math.PI / 6) + 40 * Math.cos(y * Math.PI / 5));

        assertThat(SmallJob.difference(
                        SmallJob.completing(HOLE, truth, BatchedFillTest::kwok).on(device), List.of(truth), HOLE))
                .isLessThan(1);
        assertThat(driver.reads()).isBetween(1, 6);
    }

    @Test
    void shouldContinueAnEdgeAlikeEveryTime() {
        Frame truth = Ground.draw(FORMAT, (x, y) -> y > 20 + x / 2 ? 200 : 60);
        SmallJob job = SmallJob.completing(HOLE, truth, BatchedFillTest::kwok);
        List<Frame> result = job.on(device);

        assertThat(Videos.error(result.get(0), truth, 0, HOLE)).isLessThan(12);
        Videos.assertSame(job.on(device), result);
    }
}
