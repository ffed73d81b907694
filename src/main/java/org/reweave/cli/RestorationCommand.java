package org.reweave.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.reweave.Address;
import org.reweave.Restoration;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that takes the options for what to remove, and how. */
abstract class RestorationCommand extends JobCommand {
    @Mixin
    private HoleOptions holes = new HoleOptions();

    @Mixin
    private FillOptions fill = new FillOptions();

    @Mixin
    private EncodingOptions encoding = new EncodingOptions();

    @Mixin
    private PresentationOptions presentation = new PresentationOptions();

    @Option(
            names = "--masks-out",
            paramLabel = "FILE",
            order = 23,
            description = "Write each frame's mask (white: removed), without loss.")
    private Optional<Path> masksOut = Optional.empty();

    final HoleOptions holes() {
        return holes;
    }

    abstract Restoration restoration(Address input);

    @Override
    final Restoration job(Address input) {
        Restoration job = restoration(input);
        holes.applyTo(job);
        masksOut.ifPresent(job::masksOut);
        encoding.applyTo(job);
        presentation.applyTo(job);
        fill.applyTo(job);
        return job;
    }
}
