package org.reweave.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.reweave.Job;
import org.reweave.ReweaveException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A command that sets up one job of the public API, runs it and shows its progress. picocli fills in the fields. */
@SuppressWarnings("NullAway.Init")
abstract class JobCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            order = 1,
            description = "Where to write. Repeatable.")
    private List<Path> outputs = new ArrayList<>();

    @Option(names = "--overwrite", order = 90, description = "Replace existing files.")
    private boolean overwrite;

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 91,
            description = "Threads for decoding and kernels (default: one a core).")
    private Optional<Integer> threads = Optional.empty();

    @Option(names = "--stats", paramLabel = "FILE", order = 92, description = "Write a JSON report.")
    private Optional<Path> stats = Optional.empty();

    @Option(names = "--quiet", order = 93, description = "Show no progress.")
    private boolean quiet;

    /** The job with the command's own options set. */
    abstract Job<?> job();

    @Override
    public final Integer call() throws ReweaveException, InterruptedException {
        Job<?> job = configuredJob();
        try (Progress progress = new Progress(
                spec.commandLine().getErr(), quiet ? Progress.Style.NONE : Progress.Style.forStandardError())) {
            job.listener(progress);
            progress.done(job.run());
        }
        return 0;
    }

    private Job<?> configuredJob() {
        try {
            Job<?> job = job();
            outputs.forEach(job::output);
            threads.ifPresent(job::threads);
            stats.ifPresent(job::stats);
            return overwrite ? job.overwrite() : job;
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage(), e);
        }
    }
}
