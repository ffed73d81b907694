package org.reweave.compute.device;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.reweave.compute.DeviceException;
import org.reweave.compute.Driver;
import org.reweave.compute.Kernels;
import org.reweave.compute.opencl.ClDevice;
import org.reweave.compute.plain.PlainKernels;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.fault.Warnings;
import org.reweave.io.Cache;

/** Opens tables of kernels. */
public final class Devices {
    /** Where Linux shows a GPU. With none of these, loading every OpenCL driver to ask would only delay the start. */
    private static final List<String> GPU_NODES =
            List.of("/dev/dri", "/dev/nvidiactl", "/dev/kfd", "/dev/dxg", "/dev/mali0");

    private Devices() {}

    /** The machine's GPUs. */
    public static List<ClDevice> gpus() {
        boolean possible = !"Linux".equals(System.getProperty("os.name"))
                || GPU_NODES.stream().map(Path::of).anyMatch(Files::exists);
        return possible ? ClDevice.all().stream().filter(ClDevice::isGpu).toList() : List.of();
    }

    /** A device for as long as it works, and then the CPU, with one warning. */
    public static Kernels preferring(Supplier<Driver> device, int threads, Warnings warnings) {
        try {
            return new DeviceKernels(device.get(), cpu(threads), Optional.of(warnings));
        } catch (DeviceException e) {
            warnings.warn(Failover.warningOf(e));
            return cpu(threads);
        }
    }

    /** A device whose failure is the job's. */
    public static Kernels on(Driver device, int threads) {
        return new DeviceKernels(device, cpu(threads), Optional.empty());
    }

    /** Vector kernels, or plain ones where the JVM has no Vector API. */
    public static Kernels cpu(int threads) {
        if (!VectorModule.isAvailable()) {
            return new PlainKernels(threads);
        }
        try {
            return Class.forName("org.reweave.compute.vector.VectorKernels")
                    .asSubclass(Kernels.class)
                    .getConstructor(int.class)
                    .newInstance(threads);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("the vector kernels are missing from this build", e);
        }
    }

    /** The OpenCL device with a number; without one, the first GPU, or else the first device. */
    public static Kernels openCl(OptionalInt number, int threads) {
        List<ClDevice> devices = ClDevice.all();
        if (devices.isEmpty()) {
            throw new BadInputException(
                    "there is no OpenCL device; install your GPU's driver or pocl-opencl-icd, or use "
                            + Setting.DEVICE.of("cpu"));
        }
        if (number.orElse(0) >= devices.size()) {
            throw new BadInputException(
                    "there is no device opencl:" + number.orElse(0) + "; 'reweave devices' lists those that there are");
        }
        ClDevice device = number.isPresent()
                ? devices.get(number.getAsInt())
                : devices.stream().filter(ClDevice::isGpu).findFirst().orElse(devices.get(0));
        try {
            return on(device.open(Cache.ofUser()), threads);
        } catch (DeviceException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
    }
}
