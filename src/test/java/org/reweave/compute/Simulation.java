package org.reweave.compute;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.reweave.compute.device.Devices;
import org.reweave.compute.plain.PlainKernels;
import org.reweave.exemplar.Completer;
import org.reweave.exemplar.Completers;
import org.reweave.fill.SeamShaderTest;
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

        Ground ground = new Ground(1);
        List<SmallJob> jobs = List.of(
                SmallJob.removing(new Rect(25, 21, 9, 7), ground.pan(Ground.format(59, 58), 2, 2.6, 0.7), "balanced"),
                SmallJob.receiving(0.05, ground.pan(Ground.format(41, 33), 3, 1.3, 0.4), Quality.BALANCED),
                SmallJob.completing(new Rect(0, 7, 4, 4), ground.view(Ground.format(23, 19), 0, 0), Simulation::kwok));
        try (Kernels device = Devices.on(new OclgrindDriver(), 1);
                Kernels cpu = new PlainKernels(1)) {
            ShaderStepsTest.compareHarmonicFills(device, cpu, 47, 45);
            SeamShaderTest.compareBlends(device, cpu);
            for (SmallJob job : jobs) {
                List<Frame> expected = job.onCpu();
                Rect all = expected.get(0).format().bounds();
                assertThat(SmallJob.difference(job.on(device), expected, all)).isLessThan(0.2);
            }
        }
    }

    private static Completer kwok(Kernels kernels) {
        return new Completers(kernels, new Completers.Choices(OptionalInt.of(3), Optional.empty(), Optional.empty()))
                .kwok();
    }
}
