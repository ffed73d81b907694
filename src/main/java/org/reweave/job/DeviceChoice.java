package org.reweave.job;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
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
        try (Kernels kernels =
                device.map(own -> Devices.on(own.open(cache), cores)).orElseGet(() -> Devices.cpu(cores))) {
            double millis = task.millisAFrame(kernels, length);
            entryOf(task, device)
                    .store(() ->
                            ByteBuffer.allocate(Double.BYTES).putDouble(millis).array());
            return millis;
        }
    }

    Cache.Entry entryOf(TrialTask task, Optional<ClDevice> device) {
        return cache.entry("trial", task.name(), device.map(ClDevice::identity).orElseGet(this::cpuIdentity));
    }

    private String cpuIdentity() {
        try (Kernels cpu = Devices.cpu(1)) {
            return cpu.description() + ", " + cores;
        }
    }

    /** The fastest of some devices, for as long as it works, or else the CPU. */
    Kernels open(TrialTask task, List<ClDevice> devices, int threads, Run run) {
        Optional<ClDevice> fastest = Optional.empty();
        double least = devices.isEmpty() ? 0 : recall(task, Optional.empty(), run);
        for (ClDevice device : devices) {
            try {
                double millis = recall(task, Optional.of(device), run);
                fastest = millis < least ? Optional.of(device) : fastest;
                least = Math.min(least, millis);
            } catch (DeviceException e) {
                run.warn(e.reason() + "; it is left out");
            }
        }
        return fastest.map(device -> Devices.preferring(() -> device.open(cache), threads, run::warn))
                .orElseGet(() -> Devices.cpu(threads));
    }

    private double recall(TrialTask task, Optional<ClDevice> device, Run run) {
        return entryOf(task, device)
                .load()
                .filter(bytes -> bytes.length == Double.BYTES)
                .map(bytes -> ByteBuffer.wrap(bytes).getDouble())
                .orElseGet(() -> {
                    run.tell("timing " + device.map(ClDevice::name).orElse("the CPU")
                            + " for a few seconds, to choose a device for this run and later ones");
                    return measure(task, device);
                });
    }
}
