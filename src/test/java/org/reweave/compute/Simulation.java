package org.reweave.compute;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.reweave.compute.device.Devices;
import org.reweave.exemplar.Completer;
import org.reweave.exemplar.Completers;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.job.SmallJob;
import org.reweave.sparse.temporal.Quality;
import org.reweave.testing.Ground;

/** A program that runs every shader on the first OpenCL device, at small sizes, and checks it against the CPU. */
public final class Simulation {
    private Simulation() {}

    public static void main(String[] args) {
        FastKernelsTest kernels = new FastKernelsTest(KernelHarness.Fast.SIMULATED);
        kernels.shouldSplatAsThePlainKernelDoes();
        kernels.shouldScanPatchesAsThePlainKernelDoes();
        new ShaderStepsTest().shouldFillHarmonicallyAsThePlainKernelDoes(47, 45);

        Ground ground = new Ground(1);
        Rect box = new Rect(27, 21, 11, 9);
        try (Kernels device = Devices.on(WatchedDriver.sound(), 1)) {
            for (SmallJob job : List.of(
                    SmallJob.removing(box, ground.pan(Ground.format(67, 66), 3, 2.6, 0.7), "balanced"),
                    SmallJob.receiving(0.05, ground.pan(Ground.format(41, 33), 3, 1.3, 0.4), Quality.BALANCED),
                    SmallJob.completing(
                            new Rect(0, 7, 4, 4), ground.view(Ground.format(23, 19), 0, 0), Simulation::kwok))) {
                long start = System.nanoTime();
                List<Frame> expected = job.onCpu();
                assertThat(SmallJob.difference(
                                job.on(device),
                                expected,
                                expected.get(0).format().bounds()))
                        .isLessThan(0.2);
                System.out.println("TIME " + (System.nanoTime() - start) / 1e9);
            }
        }
    }

    private static Completer kwok(Kernels kernels) {
        return new Completers(kernels, new Completers.Choices(OptionalInt.of(3), Optional.empty(), Optional.empty()))
                .kwok();
    }
}
