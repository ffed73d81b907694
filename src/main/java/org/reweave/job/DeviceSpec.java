package org.reweave.job;

import java.util.Locale;
import java.util.OptionalInt;
import org.reweave.compute.Kernels;
import org.reweave.compute.device.Devices;
import org.reweave.io.Cache;

/**
 * Where the kernels are to run.
 *
 * @param number of an OpenCL device, if not the first
 */
public record DeviceSpec(Kind kind, OptionalInt number) {
    public static final DeviceSpec CPU = new DeviceSpec(Kind.CPU, OptionalInt.empty());

    /** Only the first falls back to another. */
    public enum Kind {
        AUTO,
        CPU,
        OPENCL
    }

    public static DeviceSpec parse(String text) {
        String name = text.strip().toUpperCase(Locale.ROOT);
        if (name.matches("OPENCL:\\d{1,4}")) {
            return new DeviceSpec(Kind.OPENCL, OptionalInt.of(Integer.parseInt(name.substring(name.indexOf(':') + 1))));
        }
        if (!name.matches("AUTO|CPU|OPENCL")) {
            throw new IllegalArgumentException("'" + text + "' is not auto, cpu, opencl or opencl:N");
        }
        return new DeviceSpec(Kind.valueOf(name), OptionalInt.empty());
    }

    Kernels open(TrialTask task, int threads, Run run) {
        return switch (kind) {
            case AUTO ->
                run.fastestGpu(task)
                        .map(gpu -> Devices.preferring(() -> gpu.open(Cache.ofUser()), threads, run::warn))
                        .orElseGet(() -> Devices.cpu(threads));
            case CPU -> Devices.cpu(threads);
            case OPENCL -> Devices.openCl(number, threads);
        };
    }
}
