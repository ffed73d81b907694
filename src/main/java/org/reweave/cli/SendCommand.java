package org.reweave.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.reweave.Address;
import org.reweave.Reweave;
import org.reweave.Sampling;
import org.reweave.Transmission;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "send",
        description = "Keep a small share of each frame's pixels, as a sparse stream.",
        footer = {
            "",
            "Examples:",
            "  reweave send in.mp4 --keep 1%% --seed 7 -o link.rws",
            "  reweave send camera:0 --seed 7 --key-file link.key -o udp://192.0.2.7:5004"
        })
@SuppressWarnings("NullAway.Init")
final class SendCommand extends JobCommand {
    @Parameters(paramLabel = "INPUT", description = "A video file, a picture, numbered pictures, a URL, camera:N or -.")
    private Address video;

    @Option(
            names = "--seed",
            required = true,
            paramLabel = "N",
            order = 2,
            description = "Any whole number; the receiver needs the same.")
    private long seed;

    @Option(names = "--keep", paramLabel = "SHARE", order = 3, description = "From 0.1%% to 50%% (default: 1%%).")
    private Optional<Values.Fraction> keep = Optional.empty();

    @Option(
            names = "--pattern",
            paramLabel = "NAME",
            order = 4,
            description = "Where pixels are taken: lattice (the default) or random.")
    private Optional<Sampling> pattern = Optional.empty();

    @Option(
            names = "--key-file",
            paramLabel = "FILE",
            order = 5,
            description = "Encrypt and authenticate with the key in this file.")
    private Optional<Path> keyFile = Optional.empty();

    @Override
    List<Address> inputs() {
        return List.of(video);
    }

    @Override
    Transmission job(Address input) {
        Transmission job = Reweave.send(input, seed);
        keep.ifPresent(share -> job.keep(share.value()));
        pattern.ifPresent(job::pattern);
        keyFile.ifPresent(job::keyFile);
        return job;
    }
}
