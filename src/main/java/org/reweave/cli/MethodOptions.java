package org.reweave.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.reweave.Difference;
import org.reweave.FillOrder;
import org.reweave.Method;
import org.reweave.Restoration;
import picocli.CommandLine.Option;

/** The options of spatial inpainting. */
final class MethodOptions {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            order = 32,
            description =
                    "How pixels that no frame shows are inpainted: auto, criminisi, kwok, koochari, dahmen, pradhan or "
                            + "patchmatch.")
    private Optional<Method> method = Optional.empty();

    @Option(names = "--patch", paramLabel = "PX", order = 33, description = "The side of a patch: odd, from 3 to 31.")
    private Optional<Integer> patch = Optional.empty();

    @Option(
            names = "--source",
            paramLabel = "FILE",
            order = 34,
            description = "Copy only from what is painted in this picture.")
    private Optional<Path> source = Optional.empty();

    @Option(
            names = "--priority",
            paramLabel = "NAME",
            order = 35,
            description = "Another fill order: criminisi, anupam or pradhan.")
    private Optional<FillOrder> priority = Optional.empty();

    @Option(names = "--norm", paramLabel = "NAME", order = 36, description = "Another norm for patches: l2, l1 or max.")
    private Optional<Difference> norm = Optional.empty();

    void applyTo(Restoration job) {
        method.ifPresent(job::method);
        patch.ifPresent(job::patch);
        source.ifPresent(job::source);
        priority.ifPresent(job::priority);
        norm.ifPresent(job::norm);
    }
}
