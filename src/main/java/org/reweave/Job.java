package org.reweave;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.reweave.fault.BadInputException;
import org.reweave.fault.RunFailedException;
import org.reweave.pipeline.OutputPolicy;

/**
 * What all jobs share. A job is a builder: set it up on one thread, then {@link #run} it, as often as you like.
 *
 * @param <J> the kind of job, which each setter returns
 */
public abstract sealed class Job<J extends Job<J>> permits Restoration, Transmission {
    private final List<Path> outputs = new ArrayList<>();
    private OutputPolicy.Existing existing = OutputPolicy.Existing.KEEP;
    private int threads = Runtime.getRuntime().availableProcessors();
    private Listener listener = new Listener() {};
    private Optional<Path> reportFile = Optional.empty();

    Job() {}

    /** Adds an output. It gets its name only when it is whole, so a failure leaves an earlier file as it was. */
    public final J output(Path path) {
        outputs.add(path);
        return self();
    }

    /** Lets outputs replace existing files. An input is never replaced. */
    public final J overwrite() {
        existing = OutputPolicy.Existing.REPLACE;
        return self();
    }

    /** The threads for decoding and for kernels; by default, one a core. The count never changes the frames. */
    public final J threads(int count) {
        threads = Checks.inRange(count, 1, 1024, "the number of threads");
        return self();
    }

    /** Who hears of progress and warnings. */
    public final J listener(Listener newListener) {
        listener = newListener;
        return self();
    }

    /** Also writes the {@link Report} to a file, as JSON. */
    public final J stats(Path file) {
        reportFile = Optional.of(file);
        return self();
    }

    /**
     * Does the job, and returns when every output is whole.
     *
     * @throws ReweaveException if it fails; no output is then left behind
     * @throws InterruptedException if this thread is interrupted, which stops the job and leaves no output behind
     */
    public final Report run() throws ReweaveException, InterruptedException {
        try (Run run = new Run(new OutputPolicy(existing), threads, listener)) {
            assemble(run, List.copyOf(outputs));
            return run.execute(reportFile);
        } catch (BadInputException e) {
            throw new ReweaveException(ReweaveException.Kind.BAD_INPUT, e);
        } catch (RunFailedException e) {
            throw new ReweaveException(ReweaveException.Kind.RUN_FAILED, e);
        } catch (CancellationException e) {
            Thread.interrupted();
            throw new InterruptedException("the job was stopped");
        }
    }

    /** Opens the job's inputs and outputs, and adds its stages. */
    abstract void assemble(Run run, List<Path> paths);

    abstract J self();
}
