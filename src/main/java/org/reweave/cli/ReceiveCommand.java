package org.reweave.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.reweave.Address;
import org.reweave.Filter;
import org.reweave.Restoration;
import org.reweave.Reweave;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "receive",
        modelTransformer = Unlisted.ForSparseStreams.class,
        description = "Rebuild video from a sparse stream.",
        footer = {
            "",
            "Examples:",
            "  reweave receive link.rws --seed 7 -o out.mp4",
            "  reweave receive udp://0.0.0.0:5004 --seed 7 --key-file link.key --show -o out.mkv",
            "  reweave receive link.rws --seed 7 --filter efan --box 20,20,120,60 -o out.mp4"
        })
@SuppressWarnings("NullAway.Init")
final class ReceiveCommand extends RestorationCommand {
    @Parameters(paramLabel = "STREAM", description = "An .rws file, -, or the udp://HOST:PORT to listen on.")
    private Address stream;

    @Option(names = "--seed", required = true, paramLabel = "N", order = 2, description = "The sender's seed.")
    private long seed;

    @Option(names = "--filter", paramLabel = "NAME", order = 3, description = "temporal (the default), efan or fan.")
    private Filter filter = Filter.TEMPORAL;

    @Option(names = "--key-file", paramLabel = "FILE", order = 4, description = "The sender's key.")
    private Optional<Path> keyFile = Optional.empty();

    @Override
    List<Address> inputs() {
        return List.of(stream);
    }

    @Override
    Restoration restoration(Address input) {
        Restoration job = Reweave.receive(input, seed, filter);
        keyFile.ifPresent(job::keyFile);
        return job;
    }
}
