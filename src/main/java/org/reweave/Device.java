package org.reweave;

import org.reweave.job.Checks;
import org.reweave.job.DeviceSpec;

/** Where the kernels run. A device that is asked for by name never falls back to another. */
public final class Device {
    private final DeviceSpec spec;

    private Device(DeviceSpec spec) {
        this.spec = spec;
    }

    /**
     * A GPU if a short trial, made once and then cached, shows it to be faster than the CPU. If the GPU fails or has
     * too little memory, the CPU takes over with a warning.
     */
    public static Device auto() {
        return parse("auto");
    }

    /** The CPU: with vectors if the JVM was given {@code --add-modules jdk.incubator.vector}, and else without. */
    public static Device cpu() {
        return parse("cpu");
    }

    /** The first OpenCL GPU, or else the first OpenCL device. */
    public static Device openCl() {
        return parse("opencl");
    }

    /** An OpenCL device by its number in {@code reweave devices}. */
    public static Device openCl(int number) {
        return parse("opencl:" + Checks.inRange(number, 0, 9999, "the device's number"));
    }

    /** Reads {@code auto}, {@code cpu}, {@code opencl} or {@code opencl:N}. */
    public static Device parse(String text) {
        return new Device(DeviceSpec.parse(text));
    }

    DeviceSpec spec() {
        return spec;
    }
}
