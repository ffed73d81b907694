package org.reweave.cli;

import java.io.PrintWriter;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.reweave.compute.DeviceException;
import org.reweave.compute.opencl.ClDevice;
import org.reweave.job.DeviceChoice;
import org.reweave.job.TrialTask;

/** Tries every device, and prints the times as Markdown, which can be pasted into a report. */
final class DeviceBenchmark {
    private final PrintWriter out;
    private final DeviceChoice choice = DeviceChoice.ofUser();
    private final Map<TrialTask, Result> fastest = new EnumMap<>(TrialTask.class);

    /** They hold the log of a build that failed. */
    private final Set<String> driverMessages = new LinkedHashSet<>();

    private record Result(String device, double millis) {}

    DeviceBenchmark(PrintWriter out) {
        this.out = out;
    }

    void print(String version) {
        out.printf(
                "%s, Java %s, %s %s%n%n",
                version, Runtime.version(), System.getProperty("os.name"), System.getProperty("os.arch"));
        out.println("| Device | Description | remove (ms a frame) | receive (ms a frame) |");
        out.println("| --- | --- | --- | --- |");
        printRow("cpu", DevicesCommand.describeCpu(), Optional.empty());
        List<ClDevice> devices = ClDevice.all();
        for (int i = 0; i < devices.size(); i++) {
            ClDevice device = devices.get(i);
            printRow(
                    "opencl:" + i,
                    "%s, %d MB, %s".formatted(DevicesCommand.describe(device), device.memory() >> 20, device.driver()),
                    Optional.of(device));
        }
        out.println();
        out.println("Both are made-up 1080p video, without decoding and encoding.");
        fastest.forEach((task, result) ->
                out.printf("For %s, --device auto takes %s.%n", task.name().toLowerCase(Locale.ROOT), result.device));
        driverMessages.forEach(message -> out.printf("%n```%n%s%n```%n", message));
    }

    private void printRow(String name, String description, Optional<ClDevice> device) {
        out.printf("| %s | %s |", name, description.replace('|', '/')).flush();
        for (TrialTask task : TrialTask.values()) {
            try {
                Result result = new Result(name, choice.measure(task, device));
                out.printf(Locale.ROOT, " %.1f |", result.millis).flush();
                if (device.stream().allMatch(ClDevice::isGpu)) {
                    fastest.merge(task, result, (first, second) -> second.millis < first.millis ? second : first);
                }
            } catch (DeviceException e) {
                out.printf(" %s |", e.reason());
                Optional.ofNullable(e.getCause())
                        .ifPresent(cause -> driverMessages.add(
                                String.valueOf(cause.getMessage()).strip()));
            }
        }
        out.println();
    }
}
