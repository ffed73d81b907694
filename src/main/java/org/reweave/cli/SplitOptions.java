package org.reweave.cli;

import java.util.Optional;
import org.reweave.Restoration;
import org.reweave.media.piece.Part;
import picocli.CommandLine.Option;

/** How a long job is shared out and taken up again. */
final class SplitOptions {
    @Option(
            names = "--part",
            paramLabel = "K/N",
            order = 60,
            description = "Make only the Kth of N pieces, for 'reweave join'.")
    private Optional<Part> part = Optional.empty();

    @Option(
            names = "--resume",
            order = 61,
            description = "Keep what is finished, so that the same command goes on after a stop or a crash.")
    private boolean resume;

    void applyTo(Restoration job) {
        part.ifPresent(share -> job.part(share.number(), share.count()));
        if (resume) {
            job.resume();
        }
    }
}
