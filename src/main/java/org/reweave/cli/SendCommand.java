package org.reweave.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.reweave.Reweave;
import org.reweave.Sampling;
import org.reweave.Transmission;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "send",
        description = "Keep a small share of each frame's pixels, as a sparse stream.",
        footer = {"", "Example:", "  reweave send in.mp4 --keep 1%% --seed 7 -o link.rws"})
@SuppressWarnings("NullAway.Init")
final class SendCommand extends JobCommand {
    @Parameters(paramLabel = "INPUT", description = "A video file, a picture, or numbered pictures.")
    private Path input;

    @Option(
            names = "--seed",
            required = true,
            paramLabel = "N",
            order = 2,
            description = "Any whole number; the receiver needs the same.")
    private long seed;

    @Option(names = "--keep", paramLabel = "SHARE", order = 3, description = "From 0.1%% to 50%% (default: 1%%).")
    private Optional<Values.Fraction> keep = Optional.empty();

    @Option(names = "--pattern", paramLabel = "NAME", order = 4, description = "Where pixels are taken: random.")
    private Optional<Sampling> pattern = Optional.empty();

    @Override
    Transmission job() {
        Transmission job = Reweave.send(input, seed);
        keep.ifPresent(share -> job.keep(share.value()));
        pattern.ifPresent(job::pattern);
        return job;
    }
}
