package org.reweave.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.compute.WatchedDriver;
import org.reweave.compute.device.Devices;
import org.reweave.compute.opencl.ClDevice;
import org.reweave.fault.Dialect;
import org.reweave.io.Cache;
import org.reweave.io.OutputPolicy;
import org.reweave.testing.Needs;

@Timeout(120)
class DeviceChoiceTest {
    @TempDir
    Path folder;

    private final List<String> notices = new ArrayList<>();
    private DeviceChoice choice;
    private Optional<ClDevice> device;

    @BeforeEach
    void open() {
        Needs.openCl();
        device = Optional.of(ClDevice.all().get(0));
        choice = new DeviceChoice(new Cache(folder), Duration.ZERO);
    }

    private void keep(Optional<ClDevice> timed, double millis) {
        choice.entryOf(TrialTask.REMOVE, timed)
                .store(() -> ByteBuffer.allocate(Double.BYTES).putDouble(millis).array());
    }

    private String chosen(List<ClDevice> among) {
        JobEvents events = new JobEvents() {
            @Override
            public void notice(String message) {
                notices.add(message);
            }
        };
        try (Run run = new Run(new OutputPolicy(OutputPolicy.Existing.KEEP), events, Dialect.COMMAND_LINE)) {
            return choice.fastest(TrialTask.REMOVE, among, run).isPresent() ? "OpenCL" : "CPU";
        }
    }

    @ParameterizedTest
    @CsvSource({"5, 4, OpenCL", "4, 5, CPU"})
    void shouldTakeWhatWasFaster(double onCpu, double onDevice, String expected) {
        keep(Optional.empty(), onCpu);
        keep(device, onDevice);

        assertThat(chosen(device.stream().toList())).startsWith(expected);
        assertThat(notices).isEmpty();
    }

    @Test
    void shouldLeaveOutADeviceWhoseTrialDidNotEnd() {
        keep(Optional.empty(), 5);
        keep(device, Double.POSITIVE_INFINITY);

        assertThat(chosen(device.stream().toList())).isEqualTo("CPU");
        assertThat(notices).singleElement().asString().contains("failed its trial", "devices --benchmark");
    }

    @Test
    void shouldTryAgainAfterATrialThatWasStopped() {
        Thread.currentThread().interrupt();

        assertThatThrownBy(() -> choice.measure(TrialTask.RECEIVE, device)).isInstanceOf(CancellationException.class);
        Thread.interrupted();

        assertThat(choice.entryOf(TrialTask.RECEIVE, device).load()).isEmpty();
    }

    @Test
    void shouldWaitForATrialThatIsSlowToStop() {
        Thread caller = Thread.currentThread();
        AtomicBoolean outlasted = new AtomicBoolean();
        keep(Optional.empty(), 5);
        JobEvents slowToStop = new JobEvents() {
            @Override
            public void notice(String message) {
                caller.interrupt();
                // Deaf to interrupts, as a compiler is, and for longer than other preparations are waited for.
                new CompletableFuture<Boolean>()
                        .completeOnTimeout(true, 2, TimeUnit.SECONDS)
                        .join();
                outlasted.set(true);
            }
        };

        try (Run run = new Run(new OutputPolicy(OutputPolicy.Existing.KEEP), slowToStop, Dialect.COMMAND_LINE)) {
            assertThatThrownBy(() -> run.prepare(() ->
                            choice.fastest(TrialTask.REMOVE, device.stream().toList(), run)))
                    .isInstanceOf(InterruptedException.class);
        }

        assertThat(outlasted).isTrue();
        assertThat(choice.entryOf(TrialTask.REMOVE, device).load()).isEmpty();
    }

    @Test
    void shouldNotWorkWithoutTheLockWhenStoppedInWaitingForIt() {
        AtomicBoolean worked = new AtomicBoolean();
        Thread.currentThread().interrupt();

        assertThatThrownBy(() -> new Cache(folder).alone(() -> worked.getAndSet(true)))
                .isInstanceOf(CancellationException.class);

        assertThat(Thread.interrupted()).isTrue();
        assertThat(worked).isFalse();
    }

    @Test
    void shouldFailADeviceThatHangsAndLeaveItOpen() {
        Thread caller = Thread.currentThread();
        CompletableFuture<Void> released = new CompletableFuture<>();
        AtomicBoolean stopped = new AtomicBoolean();
        WatchedDriver hung = WatchedDriver.delayedBy(() -> {
            if (!stopped.getAndSet(true)) {
                caller.interrupt();
            }
            released.join();
        });

        try {
            assertThatThrownBy(() -> TrialTask.RECEIVE.millisAFrame(Devices.on(hung, 1), Duration.ZERO))
                    .hasMessageContaining("does not respond");
            assertThat(hung.isClosed()).isFalse();
        } finally {
            Thread.interrupted();
            released.cancel(false);
        }
    }

    @ParameterizedTest
    @CsvSource({"REMOVE, warp_rows", "RECEIVE, steered_filter"})
    void shouldFailADeviceThatGivesWrongPictures(TrialTask task, String skipped) {
        WatchedDriver faulty = WatchedDriver.skipping(skipped);

        assertThatThrownBy(() -> task.millisAFrame(Devices.on(faulty, 2), Duration.ZERO))
                .hasMessageContaining("gives wrong pictures");
        assertThat(faulty.isClosed()).isTrue();
    }

    @Test
    void shouldTryNothingWithoutAGpu() {
        assertThat(chosen(List.of())).startsWith("CPU");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void shouldTryOnceWhereTheTimeIsDamaged() throws IOException {
        keep(device, 1e6);
        keep(Optional.empty(), 1e7);
        Files.writeString(choice.entryOf(TrialTask.REMOVE, Optional.empty()).file(), "sixteen letters.");

        assertThat(chosen(device.stream().toList())).startsWith("CPU");
        assertThat(chosen(device.stream().toList())).startsWith("CPU");
        assertThat(notices).singleElement().asString().startsWith("timing the CPU");
    }
}
