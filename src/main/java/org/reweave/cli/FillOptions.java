package org.reweave.cli;

import java.util.Optional;
import org.reweave.Device;
import org.reweave.Restoration;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How to fill. */
final class FillOptions {
    @Mixin
    private MethodOptions method = new MethodOptions();

    @Option(
            names = "--preset",
            paramLabel = "NAME|FILE",
            order = 29,
            description = "live (the default for streams and --show), balanced (for files), best, or a file of "
                    + "'option = value' lines.")
    private Optional<String> preset = Optional.empty();

    @Option(
            names = "--lookahead",
            paramLabel = "N",
            order = 30,
            description = "Frames of the future that the fill may use.")
    private Optional<Integer> lookahead = Optional.empty();

    @Option(
            names = "--horizon",
            paramLabel = "SECONDS",
            order = 30,
            description = "Read a file this far ahead, a second time, for what stays hidden beyond the lookahead.")
    private Optional<Integer> horizon = Optional.empty();

    @Option(
            names = "--flow-lines",
            paramLabel = "N",
            order = 31,
            description = "Halve pictures to at most N lines for finding motion.")
    private Optional<Integer> flowLines = Optional.empty();

    @Option(
            names = "--device",
            paramLabel = "NAME",
            order = 40,
            description = "auto (a GPU if it is faster than the CPU), cpu, opencl or opencl:N.")
    private Optional<Device> device = Optional.empty();

    void applyTo(Restoration job) {
        preset.flatMap(PresetFile::builtIn).ifPresent(job::preset);
        lookahead.ifPresent(job::lookahead);
        horizon.ifPresent(job::horizon);
        flowLines.ifPresent(job::flowLines);
        method.applyTo(job);
        device.ifPresent(job::device);
    }
}
