package org.reweave.job;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.reweave.compute.DeviceException;
import org.reweave.compute.Kernels;
import org.reweave.compute.device.Devices;
import org.reweave.compute.opencl.ClDevice;
import org.reweave.io.Cache;

/**
 * Chooses between the CPU and other devices by a trial. Its times are kept in the cache, so that later runs choose
 * alike. A trial has all cores, so that a job's number of threads does not change the choice.
 */
public final class DeviceChoice {
    /** Of each task on each device. */
    private static final Duration LENGTH = Duration.ofSeconds(4);

    /** The time of a device that has not come through its trial. */
    private static final double FAILED = Double.POSITIVE_INFINITY;

    private final Cache cache;
    private final Duration length;
    private final int cores = Runtime.getRuntime().availableProcessors();

    DeviceChoice(Cache cache, Duration length) {
        this.cache = cache;
        this.length = length;
    }

    public static DeviceChoice ofUser() {
        return new DeviceChoice(Cache.ofUser(), LENGTH);
    }

    /** Tries the CPU, or else a device, and keeps the time. A device's failure is thrown. */
    public double measure(TrialTask task, Optional<ClDevice> device) {
        return cache.alone(() -> measureAlone(task, device));
    }

    private double measureAlone(TrialTask task, Optional<ClDevice> device) {
        Cache.Entry entry = entryOf(task, device);
        // Beforehand, so that a driver that crashes or hangs the program does so only once.
        device.ifPresent(any -> keep(entry, FAILED));
        try {
            Kernels kernels =
                    device.map(own -> Devices.on(own.open(cache), cores)).orElseGet(() -> Devices.cpu(cores));
            double millis = task.millisAFrame(kernels, length);
            keep(entry, millis);
            return millis;
        } catch (CancellationException stopped) {
            entry.store(() -> new byte[0]);
            throw stopped;
        }
    }

    private static void keep(Cache.Entry entry, double millis) {
        entry.store(() -> ByteBuffer.allocate(Double.BYTES).putDouble(millis).array());
    }

    Cache.Entry entryOf(TrialTask task, Optional<ClDevice> device) {
        return cache.entry(
                "trial",
                task.name(),
                hostIdentity(),
                device.map(ClDevice::identity).orElse(""));
    }

    /** Unlike machines may share a home folder, and another release has other speeds. */
    private String hostIdentity() {
        try (Kernels cpu = Devices.cpu(1)) {
            return String.join(
                    ", ",
                    cpu.description(),
                    cpuModel(),
                    String.valueOf(cores),
                    DeviceChoice.class.getPackage().getImplementationVersion());
        }
    }

    private static String cpuModel() {
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"), ISO_8859_1)) {
            return lines.filter(line -> line.startsWith("model name"))
                    .findFirst()
                    .orElse("");
        } catch (IOException notLinux) {
            return "";
        }
    }

    /** The fastest of some devices, if it beats the CPU. Runs that start together wait for one trial. */
    Optional<ClDevice> fastest(TrialTask task, List<ClDevice> devices, Run run) {
        return devices.isEmpty()
                ? Optional.empty()
                : run.onTrial(() -> cache.alone(() -> fastestAlone(task, devices, run)));
    }

    private Optional<ClDevice> fastestAlone(TrialTask task, List<ClDevice> devices, Run run) {
        Optional<ClDevice> fastest = Optional.empty();
        double least = recall(task, Optional.empty(), run);
        for (ClDevice device : devices) {
            try {
                double millis = recall(task, Optional.of(device), run);
                if (millis == FAILED) {
                    run.tell(device.name()
                            + " failed its trial, and is left out; 'reweave devices --benchmark' tries it again");
                } else if (millis < least) {
                    fastest = Optional.of(device);
                    least = millis;
                }
            } catch (DeviceException e) {
                run.warn(e.reason() + "; it is left out");
            }
        }
        return fastest;
    }

    private double recall(TrialTask task, Optional<ClDevice> device, Run run) {
        return entryOf(task, device)
                .load()
                .filter(bytes -> bytes.length == Double.BYTES)
                .map(bytes -> ByteBuffer.wrap(bytes).getDouble())
                .orElseGet(() -> {
                    run.tell("timing " + device.map(ClDevice::name).orElse("the CPU")
                            + " for a few seconds, to choose a device for this run and later ones");
                    return measureAlone(task, device);
                });
    }
}
