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
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "devices",
        description = "List this machine's devices, cameras, microphones and hardware encoders.",
        footer = {"", "Examples:", "  reweave devices", "  reweave devices --benchmark"})
@SuppressWarnings("NullAway.Init")
final class DevicesCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--benchmark",
            description =
                    "Time each device instead, for a few seconds each. --device auto then chooses by these times.")
    private boolean benchmark;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        if (benchmark) {
            new DeviceBenchmark(out).print(spec.root().version()[0]);
            return;
        }
        out.println("Devices, for --device:");
        out.printf("  %-10s %s%n", "cpu", describeCpu());
        List<ClDevice> devices = ClDevice.all();
        for (int i = 0; i < devices.size(); i++) {
            out.printf("  %-10s %s%n", "opencl:" + i, describe(devices.get(i)));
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

    static String describeCpu() {
        int cores = Runtime.getRuntime().availableProcessors();
        try (Kernels cpu = Devices.cpu(cores)) {
            return cpu.description() + ", " + cores + " threads";
        }
    }

    static String describe(ClDevice device) {
        return device.name() + (device.isGpu() ? " (GPU)" : " (not a GPU)");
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
