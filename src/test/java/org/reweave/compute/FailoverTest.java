package org.reweave.compute;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.compute.device.Devices;
import org.reweave.compute.opencl.ClDevice;
import org.reweave.exemplar.Completer;
import org.reweave.exemplar.Completers;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.io.Cache;
import org.reweave.job.SmallJob;
import org.reweave.sparse.temporal.Quality;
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

    private static final VideoFormat FORMAT = Ground.format(96, 64);
    private static final Rect BOX = new Rect(36, 22, 24, 20);

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-Dmeasure=1 | cannot compile patch_scan.cl (CL_BUILD_PROGRAM_FAILURE) | CPU, .*",
                UNRUNNABLE + " | cannot run a kernel (CL_INVALID_WORK_GROUP_SIZE) | CPU, .*",
                "-Dmeasure=renamed | cannot load measure (CL_INVALID_KERNEL_NAME) | CPU, .*",
                "-Dselect_best=1 | cannot compile patch_copy.cl | OpenCL, .*, then CPU, .*"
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
    void shouldGoOnWhenAJobIsTooLargeUnlessTheDeviceWasNamed() {
        ProcessBuilder job = new ProcessBuilder(Outcome.java(LargeJob.class.getName()));
        assertThat(onPocl(job, "POCL_MEMORY_LIMIT", "1").succeeded().out().lines())
                .satisfiesExactly(
                        line -> assertThat(line).endsWith("has too little memory for this job; the CPU takes over"),
                        line -> assertThat(line).isEqualTo("done on the CPU"),
                        line -> assertThat(line).contains("has too little memory for this job; use "));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"-Dkernel=1 | cannot compile", UNRUNNABLE + " | cannot run a kernel"})
    void shouldFailShortlyOnADeviceThatWasNamed(String flags, String message, @TempDir Path folder) {
        Path input = Videos.write(folder.resolve("in.y4m"), new Ground(1).pan(FORMAT, 4, 2, 0));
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

    @ParameterizedTest
    @ValueSource(strings = {"balanced", "live"})
    void shouldRemoveAlikeWheneverTheDeviceIsLost(String preset) {
        assertAlikeWheneverLost(SmallJob.removing(BOX, new Ground(1).pan(FORMAT, 12, 1.4, 0.3), preset), BOX);
    }

    @Test
    void shouldReceiveAlikeWheneverTheDeviceIsLost() {
        assertAlikeWheneverLost(
                SmallJob.receiving(0.05, new Ground(1).pan(FORMAT, 10, 1.4, 0.3), Quality.BALANCED), FORMAT.bounds());
    }

    /** It starts anew, and so in the CPU's order. */
    @Test
    void shouldCompleteAlikeWheneverTheDeviceIsLost() {
        assertAlikeWheneverLost(
                SmallJob.completing(
                        BOX,
                        new Ground(1).view(FORMAT, 0, 0),
                        kernels -> new Completers(kernels, Completers.Choices.NONE).kwok()),
                BOX);
    }

    private static void assertAlikeWheneverLost(SmallJob job, Rect pixels) {
        List<Frame> expected = job.onCpu();
        WatchedDriver sound = WatchedDriver.sound();
        try (Kernels kernels = Devices.on(sound, 2)) {
            job.on(kernels);
        }
        new Random(1).ints(6, 1, sound.calls() * 9 / 10).forEach(call -> {
            List<String> warnings = new CopyOnWriteArrayList<>();
            try (Kernels kernels = Devices.preferring(() -> WatchedDriver.failingAt(call), 2, warnings::add)) {
                assertThat(SmallJob.difference(job.on(kernels), expected, pixels))
                        .as("lost at call %d", call)
                        .isLessThan(0.2);
            }
            assertThat(warnings).containsExactly("the device is lost; the CPU takes over");
        });
    }

    private static Outcome onPocl(ProcessBuilder program, String variable, String value) {
        Path driver = Path.of("/etc/OpenCL/vendors/pocl.icd");
        Needs.file(driver);
        program.environment().put("OCL_ICD_VENDORS", driver.toString());
        // No folder can lie in a file, so nothing is cached, and no sound program hides the fault.
        program.environment().put("REWEAVE_CACHE", driver.toString());
        program.environment().put(variable, value);
        return Outcome.of(program);
    }

    private static Kernels preferringOpenCl() {
        return Devices.preferring(() -> ClDevice.all().get(0).open(Cache.ofUser()), 1, System.out::println);
    }

    /** Two methods, each with a program of its own. It prints its warnings and then its device. */
    static final class Job {
        public static void main(String[] args) {
            Frame truth = new Ground(1).view(FORMAT, 0, 0);
            try (Kernels kernels = preferringOpenCl()) {
                for (Function<Completers, Completer> method :
                        List.<Function<Completers, Completer>>of(Completers::criminisi, Completers::kwok)) {
                    SmallJob job = SmallJob.completing(
                            BOX, truth, own -> method.apply(new Completers(own, Completers.Choices.NONE)));
                    Videos.assertSame(job.on(kernels), job.onCpu());
                }
                System.out.println(kernels.description());
            }
        }
    }

    /** With 1 GB, PoCL's largest buffer has 256 MB. Five of those are too many. */
    static final class LargeJob {
        public static void main(String[] args) {
            try (Kernels preferred = preferringOpenCl();
                    Kernels named = Devices.openCl(OptionalInt.empty(), 1)) {
                reserveTooMuch(preferred);
                reserveTooMuch(named);
            } catch (DeviceException e) {
                System.out.println(e.getMessage());
            }
        }

        private static void reserveTooMuch(Kernels kernels) {
            List<Scratch> planes = Stream.generate(Scratch::new).limit(5).toList();
            kernels.device()
                    .runAlone(
                            () -> System.out.println("done on the CPU"),
                            launcher -> planes.forEach(
                                    plane -> plane.bytes(250 << 20).on(launcher)));
        }
    }
}
