package org.reweave.compute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.reweave.compute.KernelHarness.noise;
import static org.reweave.compute.KernelHarness.values;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.compute.device.Devices;
import org.reweave.compute.opencl.ClDevice;
import org.reweave.compute.opencl.ClKernels;
import org.reweave.compute.plain.PlainKernels;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Rect;
import org.reweave.testing.Ground;
import org.reweave.testing.Needs;
import org.reweave.testing.Outcome;
import org.reweave.testing.Peer;
import org.reweave.testing.Videos;

/** PoCL reads its faults from the environment, so each real failure has a JVM of its own. */
@Timeout(240)
class FailoverTest {
    private static final String FLAGS = "POCL_EXTRA_BUILD_FLAGS";

    /** No launch has groups of this size. */
    private static final String UNRUNNABLE = "-Dkernel=__attribute__((reqd_work_group_size(3,1,1)))__kernel";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-Dblur_rows=1 | cannot compile blur.cl (CL_BUILD_PROGRAM_FAILURE) | CPU, .*",
                UNRUNNABLE + " | cannot run a kernel (CL_INVALID_WORK_GROUP_SIZE) | CPU, .*",
                "-Dblur_rows=renamed | cannot load blur_rows (CL_INVALID_KERNEL_NAME) | CPU, .*",
                "-Dselect_best=1 | cannot compile search_arrays_query.cl | OpenCL, .*, then CPU, .*"
            })
    void shouldWarnOnceAndGiveTheResultsOfTheCpu(String flags, String warning, String device) {
        List<String> lines = onPocl(new ProcessBuilder(Outcome.java(Job.class.getName())), FLAGS, flags)
                .succeeded()
                .out()
                .lines()
                .toList();
        assertThat(lines).hasSize(2);
        assertThat(lines.get(0)).contains(warning).endsWith("the CPU takes over");
        assertThat(lines.get(1)).matches(device);
    }

    @Test
    void shouldGoOnWhenAPlaneIsTooLargeForTheDevice() {
        ProcessBuilder job = new ProcessBuilder(Outcome.java("-Xmx700m", LargeJob.class.getName()));
        assertThat(onPocl(job, "POCL_MEMORY_LIMIT", "1").succeeded().out())
                .contains("too little memory for this picture; the CPU takes over");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"-Dkernel=1 | cannot compile", UNRUNNABLE + " | cannot run a kernel"})
    void shouldFailShortlyOnADeviceThatWasNamed(String flags, String message, @TempDir Path folder) {
        Path input = Videos.write(folder.resolve("in.y4m"), new Ground(1).pan(Ground.format(96, 64), 4, 2, 0));
        Path output = folder.resolve("out.y4m");
        Outcome outcome = onPocl(
                Peer.reweave("remove --box 8,8,16,16 --quiet --device opencl", input, "-o", output), FLAGS, flags);
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).contains(message, "; use --device cpu").doesNotContain("Exception");
        assertThat(output).doesNotExist();
    }

    @Test
    void shouldTakeTheCpuWhenTheDeviceDoesNotOpen() {
        List<String> warnings = new ArrayList<>();
        try (Kernels kernels = Devices.preferring(
                () -> {
                    throw new DeviceException("the GPU cannot be opened", null);
                },
                1,
                warnings::add)) {
            assertThat(kernels.description()).startsWith("CPU");
            assertThat(warnings).containsExactly("the GPU cannot be opened; the CPU takes over");
        }
    }

    @Test
    void shouldWarnOnceWhenManyThreadsLoseTheDevice() {
        Needs.openCl();
        List<String> warnings = new CopyOnWriteArrayList<>();
        try (Kernels kernels = Devices.preferring(() -> FailingDevice.atCall(9), 4, warnings::add)) {
            kernels.workers().forEach(32, any -> assertAsOnTheCpu(kernels, FailoverTest::blurInPlace));
        }
        assertThat(warnings).hasSize(1);
    }

    private static Outcome onPocl(ProcessBuilder program, String variable, String value) {
        Path driver = Path.of("/etc/OpenCL/vendors/pocl.icd");
        Needs.file(driver);
        program.environment().put("OCL_ICD_VENDORS", driver.toString());
        program.environment().put(variable, value);
        return Outcome.of(program);
    }

    private static Kernels preferringOpenCl() {
        return Devices.preferring(() -> new ClKernels(ClDevice.all().get(0), 1), 1, System.out::println);
    }

    private static void assertAsOnTheCpu(Kernels kernels, Function<Kernels, float[]> work) {
        try (Kernels cpu = new PlainKernels(1)) {
            assertThat(work.apply(kernels)).containsExactly(work.apply(cpu), within(1e-2f));
        }
    }

    private static float[] blurInPlace(Kernels kernels) {
        FloatPlane plane = noise(new Random(1), 40, 30);
        kernels.blur().apply(plane, new Gaussian(2).taps(), plane);
        return values(plane);
    }

    private static float[] shortlist(Kernels kernels) {
        Random random = new Random(2);
        Mask forbidden = new Mask(40, 30).add(new Rect(10, 10, 5, 5));
        Dct transform = new Dct(3, 4);
        Spectrum query = new Spectrum(transform.kept());
        transform.addStrongest(noise(random, 3, 3).data(), 0, 3, 0, query);
        CoefficientIndex index = kernels.coefficientIndex();
        index.load(Exemplars.of(new FloatPlane[] {noise(random, 40, 30)}, forbidden, 3), transform);
        return values(index.best(query, 10));
    }

    /** One kernel that works in place, and one that keeps state. It prints its warnings and then its device. */
    static final class Job {
        public static void main(String[] args) {
            try (Kernels kernels = preferringOpenCl()) {
                assertAsOnTheCpu(kernels, FailoverTest::blurInPlace);
                assertAsOnTheCpu(kernels, FailoverTest::shortlist);
                System.out.println(kernels.description());
            }
        }
    }

    /** With 1 GB, PoCL's largest buffer has 256 MB. */
    static final class LargeJob {
        public static void main(String[] args) {
            FloatPlane large = new FloatPlane(8200, 8200);
            large.data()[large.size() - 1] = 8;
            FloatPlane half = new FloatPlane();
            try (Kernels kernels = preferringOpenCl()) {
                kernels.pyramid().halve(large, half);
            }
            assertThat(half.get(4099, 4099)).isEqualTo(2);
        }
    }
}
