package org.reweave.compute;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.compute.device.Devices;
import org.reweave.image.ColourModel;
import org.reweave.image.ColourTags;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rational;
import org.reweave.image.Rect;
import org.reweave.image.Scan;
import org.reweave.image.Timing;
import org.reweave.image.VideoFormat;
import org.reweave.job.SmallJob;
import org.reweave.sparse.temporal.Quality;
import org.reweave.testing.CrossingBoard;
import org.reweave.testing.Ground;

/** Whole jobs on a device, against the same on the CPU. They differ only in the order of their sums. */
@Timeout(240)
class DeviceJobsTest {
    private static final VideoFormat FORMAT = Ground.format(192, 128);
    private static final Rect BOX = new Rect(70, 44, 40, 28);
    private static final Ground GROUND = new Ground(1);

    /** In levels. Rounding the same value two ways gives 0.1 if it hits one sample in a hundred. */
    private static final double ALIKE = 0.2;

    private final WatchedDriver driver = WatchedDriver.sound();

    @AutoClose
    private final Kernels device = Devices.on(driver, 2);

    private void assertAsOnTheCpu(SmallJob job, Rect pixels) {
        assertThat(SmallJob.difference(job.on(device), job.onCpu(), pixels)).isLessThan(ALIKE);
        assertThat(driver.launches()).isPositive();
    }

    @ParameterizedTest
    @CsvSource({
        "YUV, 8, 1, 1, false, PROGRESSIVE",
        "YUV, 10, 1, 0, false, PROGRESSIVE",
        "YUV, 8, 2, 2, true, PROGRESSIVE",
        "YUV, 8, 1, 1, false, TOP_FIELD_FIRST",
        "RGB, 16, 0, 0, true, PROGRESSIVE",
        "GREY, 8, 0, 0, false, PROGRESSIVE"
    })
    void shouldRemoveFromEveryLayout(ColourModel model, int depth, int shiftX, int shiftY, boolean alpha, Scan scan) {
        VideoFormat format = new VideoFormat(
                187,
                128,
                new PixelLayout(model, depth, shiftX, shiftY, alpha),
                ColourTags.UNTAGGED,
                Rational.ONE,
                scan,
                Timing.PICTURES);
        assertAsOnTheCpu(SmallJob.removing(BOX, GROUND.pan(format, 20, 2.6, 0.7), "balanced"), BOX);
    }

    /** At an edge, at rest, and with no lookahead, where most is inpainted and then carried on. */
    @ParameterizedTest
    @CsvSource({"0, 0, 1.7, best", "152, 100, -3, balanced", "70, 44, 0, balanced", "70, 44, 0.4, live"})
    void shouldRemoveWhereverTheBoxIs(int x, int y, double speed, String preset) {
        Rect box = new Rect(x, y, 40, 28);
        assertAsOnTheCpu(SmallJob.removing(box, GROUND.pan(FORMAT, 20, speed, 0), preset), box);
    }

    @Test
    void shouldCarryASecondLayerThroughTheBox() {
        Rect box = CrossingBoard.HOLE;
        assertAsOnTheCpu(SmallJob.removing(box, CrossingBoard.frames().subList(10, 46), "balanced"), box);
    }

    @ParameterizedTest
    @CsvSource({"0.01, LIVE, YUV", "0.05, BALANCED, GREY", "0.5, BEST, RGB"})
    void shouldReceiveAtEveryShare(double keep, Quality quality, ColourModel model) {
        VideoFormat format = FORMAT.withSize(187, 125)
                .withSamples(
                        model == ColourModel.YUV ? PixelLayout.YUV420 : new PixelLayout(model, 8, 0, 0, false),
                        ColourTags.UNTAGGED);
        assertAsOnTheCpu(SmallJob.receiving(keep, GROUND.pan(format, 14, 1.3, 0.4), quality), format.bounds());
    }

    @Test
    void shouldLaunchAndWaitSeldomToRemove() {
        int frames = 24;
        SmallJob.removing(new Rect(60, 60, 300, 120), GROUND.pan(Ground.format(420, 240), frames, 2, 0), "balanced")
                .on(device);

        assertThat(driver.launches()).isBetween(frames, 250 * frames);
        assertThat(driver.reads()).isBetween(frames, 8 * frames);
    }

    @Test
    void shouldLaunchAndWaitSeldomToReceive() {
        int frames = 40;
        SmallJob.receiving(0.01, GROUND.pan(FORMAT, frames, 1, 0), Quality.LIVE).on(device);

        assertThat(driver.launches()).isBetween(frames, 25 * frames);
        assertThat(driver.reads()).isBetween(frames, 3 * frames);
    }
}
