package org.reweave.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.reweave.Filter;
import org.reweave.Restoration;
import org.reweave.Reweave;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "receive",
        description = "Rebuild video from a sparse stream.",
        footer = {
            "",
            "Examples:",
            "  reweave receive link.rws --seed 7 -o out.mp4",
            "  reweave receive link.rws --seed 7 --filter efan --box 20,20,120,60 -o out.mp4"
        })
@SuppressWarnings("NullAway.Init")
final class ReceiveCommand extends RestorationCommand {
    @Parameters(paramLabel = "FILE.rws", description = "What 'reweave send' wrote.")
    private Path stream;

    @Option(names = "--seed", required = true, paramLabel = "N", order = 2, description = "The sender's seed.")
    private long seed;

    @Option(names = "--filter", paramLabel = "NAME", order = 3, description = "efan (the default) or fan.")
    private Optional<Filter> filter = Optional.empty();

    @Override
    Restoration restoration() {
        return filter.map(chosen -> Reweave.receive(stream, seed, chosen))
                .orElseGet(() -> Reweave.receive(stream, seed));
    }
}
