package org.reweave.compute;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.reweave.compute.device.Devices;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.job.SmallJob;
import org.reweave.sparse.temporal.Quality;
import org.reweave.testing.Ground;

/** Prints what each further frame of a 1080p pan asks of the first OpenCL device, as a Markdown table. */
public final class TransferCounts {
    private static final int FRAMES = 30;
    private static final Rect LOGO = new Rect(60, 60, 300, 120);

    private TransferCounts() {}

    public static void main(String[] args) {
        List<Frame> pan = new Ground(1).pan(Ground.format(1920, 1080), 2 * FRAMES, 2.6, 0.7);
        System.out.println("| Job | Launches | Reads | Writes | Up (MB) | Down (MB) |");
        System.out.println("| --- | --- | --- | --- | --- | --- |");
        printRow("`remove`", pan, frames -> SmallJob.removing(LOGO, frames, "balanced"));
        printRow("`receive`", pan, frames -> SmallJob.receiving(0.01, frames, Quality.LIVE));
    }

    /** The difference between two lengths leaves out the start. */
    private static void printRow(String name, List<Frame> pan, Function<List<Frame>, SmallJob> job) {
        double[] half = count(job.apply(pan.subList(0, FRAMES)));
        double[] whole = count(job.apply(pan));
        System.out.print("| " + name + " |");
        IntStream.range(0, whole.length)
                .forEach(i -> System.out.printf(Locale.ROOT, " %.1f |", (whole[i] - half[i]) / FRAMES));
        System.out.println();
    }

    private static double[] count(SmallJob job) {
        WatchedDriver driver = WatchedDriver.sound();
        try (Kernels kernels = Devices.on(driver, 2)) {
            job.on(kernels);
        }
        int writes = driver.calls() - driver.launches() - driver.reads();
        return new double[] {driver.launches(), driver.reads(), writes, driver.bytesUp() / 1e6, driver.bytesDown() / 1e6
        };
    }
}
