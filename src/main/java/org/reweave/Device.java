package org.reweave;

import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.reweave.compute.Kernels;
import org.reweave.compute.device.Devices;
import org.reweave.fault.Warnings;

/** Where the kernels run. A device that is asked for by name never falls back to another. */
public final class Device {
    private static final Pattern NUMBERED = Pattern.compile("opencl:(\\d{1,4})");

    private final BiFunction<Integer, Warnings, Kernels> opener;

    private final Kind kind;

    private enum Kind {
        AUTO,
        CPU,
        OPENCL
    }

    private Device(Kind kind, BiFunction<Integer, Warnings, Kernels> opener) {
        this.kind = kind;
        this.opener = opener;
    }

    /** A GPU if there is one, or else the CPU. If the GPU fails, the CPU takes over with a warning. */
    public static Device auto() {
        return new Device(Kind.AUTO, Devices::auto);
    }

    /** The CPU: with vectors if the JVM was given {@code --add-modules jdk.incubator.vector}, and else without. */
    public static Device cpu() {
        return new Device(Kind.CPU, (threads, warnings) -> Devices.cpu(threads));
    }

    /** The first OpenCL GPU, or else the first OpenCL device. */
    public static Device openCl() {
        return new Device(Kind.OPENCL, (threads, warnings) -> Devices.openCl(OptionalInt.empty(), threads));
    }

    /** An OpenCL device by its number in {@code reweave devices}. */
    public static Device openCl(int number) {
        Checks.inRange(number, 0, 9999, "the device's number");
        return new Device(Kind.OPENCL, (threads, warnings) -> Devices.openCl(OptionalInt.of(number), threads));
    }

    /** Reads {@code auto}, {@code cpu}, {@code opencl} or {@code opencl:N}. */
    public static Device parse(String text) {
        String name = text.strip().toLowerCase(Locale.ROOT);
        Matcher numbered = NUMBERED.matcher(name);
        if (numbered.matches()) {
            return openCl(Integer.parseInt(numbered.group(1)));
        }
        return switch (name) {
            case "auto" -> auto();
            case "cpu" -> cpu();
            case "opencl" -> openCl();
            default -> throw new IllegalArgumentException("'" + text + "' is not auto, cpu, opencl or opencl:N");
        };
    }

    boolean namesOpenCl() {
        return kind == Kind.OPENCL;
    }

    Kernels open(int threads, Warnings warnings) {
        return opener.apply(threads, warnings);
    }
}
