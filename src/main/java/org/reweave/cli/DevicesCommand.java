package org.reweave.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.reweave.compute.Kernels;
import org.reweave.compute.device.Devices;
import org.reweave.compute.opencl.ClDevice;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Dialect;
import org.reweave.media.capture.Cameras;
import org.reweave.media.capture.CaptureDevice;
import org.reweave.media.output.HardwareEncoders;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "devices",
        description = "List this machine's devices, cameras, microphones and hardware encoders.",
        footer = {"", "Example:", "  reweave devices"})
@SuppressWarnings("NullAway.Init")
final class DevicesCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        out.println("Devices, for --device:");
        int cores = Runtime.getRuntime().availableProcessors();
        try (Kernels cpu = Devices.cpu(cores)) {
            out.printf("  %-10s %s, %d threads%n", "cpu", cpu.description(), cores);
        }
        List<ClDevice> devices = ClDevice.all();
        for (int i = 0; i < devices.size(); i++) {
            out.printf(
                    "  %-10s %s (%s)%n",
                    "opencl:" + i, devices.get(i).name(), devices.get(i).isGpu() ? "GPU" : "not a GPU");
        }
        if (devices.isEmpty()) {
            out.println("  No OpenCL device. Install your GPU's driver, or pocl-opencl-icd.");
        }
        out.println("Cameras:");
        describe(Cameras::list, camera -> "camera:" + camera.number()).forEach(out::println);
        out.println("Microphones, for --microphone:");
        describe(Cameras::microphones, CaptureDevice::name).forEach(out::println);
        List<String> usable = HardwareEncoders.builtIn().stream()
                .filter(HardwareEncoders::isUsable)
                .toList();
        out.println("Hardware encoders, for --codec:");
        out.println("  " + (usable.isEmpty() ? "none usable" : String.join(", ", usable)));
    }

    private static List<String> describe(Supplier<List<CaptureDevice>> devices, Function<CaptureDevice, String> name) {
        try {
            List<String> lines = devices.get().stream()
                    .map(device -> "  %-10s %s".formatted(name.apply(device), device.description()))
                    .toList();
            return lines.isEmpty() ? List.of("  none found") : lines;
        } catch (BadInputException unusable) {
            return List.of("  " + Dialect.COMMAND_LINE.render(unusable.getMessage()));
        }
    }
}
