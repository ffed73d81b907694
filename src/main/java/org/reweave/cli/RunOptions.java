package org.reweave.cli;

import java.util.Optional;
import org.reweave.Job;
import org.reweave.io.OutputPolicy;
import picocli.CommandLine.Option;

/** What any job may use and replace. */
final class RunOptions {
    @Option(names = "--overwrite", order = 90, description = "Replace existing files.")
    private boolean overwrite;

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 91,
            description = "Threads for decoding and kernels (default: one a core).")
    private Optional<Integer> threads = Optional.empty();

    OutputPolicy.Existing existing() {
        return overwrite ? OutputPolicy.Existing.REPLACE : OutputPolicy.Existing.KEEP;
    }

    void applyTo(Job<?> job) {
        threads.ifPresent(job::threads);
        if (overwrite) {
            job.overwrite();
        }
    }
}
