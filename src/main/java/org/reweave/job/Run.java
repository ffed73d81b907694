package org.reweave.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.reweave.compute.Kernels;
import org.reweave.compute.device.Devices;
import org.reweave.compute.opencl.ClDevice;
import org.reweave.concurrent.Background;
import org.reweave.fault.Dialect;
import org.reweave.io.Closers;
import org.reweave.io.OutputFile;
import org.reweave.io.OutputPolicy;
import org.reweave.pipeline.Measurements;
import org.reweave.pipeline.Pipeline;
import org.reweave.pipeline.Source;

/** One run of a job: it owns the pipeline and the device, and closes them whatever happens. */
public final class Run implements AutoCloseable {
    /** How long an interrupted preparation is waited for. One that is stuck in opening a pipe is then left behind. */
    private static final long GRACE_MILLIS = 700;

    /** The same for a device's trial, which may be in its compiler, and counts as failed unless it ends in order. */
    private static final long TRIAL_GRACE_MILLIS = 20_000;

    private final long startNanos = System.nanoTime();
    private final OutputPolicy policy;

    private final JobEvents events;
    private final Dialect dialect;
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final Closers shared = new Closers();
    private final Map<TrialTask, Optional<ClDevice>> fastestGpus = new EnumMap<>(TrialTask.class);
    private @Nullable Pipeline pipeline;
    private @Nullable Kernels kernels;
    private Supplier<RemovalReport> account = () -> RemovalReport.EMPTY;
    private Optional<String> whenStopped = Optional.empty();
    private volatile boolean onTrial;
    private boolean abandoned;
    private long drops;

    Run(OutputPolicy policy, JobEvents events, Dialect dialect) {
        this.policy = policy;

        this.events = events;
        this.dialect = dialect;
    }

    /** For work of the program's own, which writes and says nothing. */
    static Run unseen() {
        return new Run(new OutputPolicy(OutputPolicy.Existing.KEEP), new JobEvents() {}, Dialect.JAVA);
    }

    /** Does a job, and returns when every output is whole. The dialect is that of its warnings and notices. */
    public static JobResult of(JobSpec job, JobEvents events, Dialect dialect) throws InterruptedException {
        try (Run run = new Run(new OutputPolicy(job.existing()), events, dialect)) {
            PipelineBuilder builder = new PipelineBuilder(job, run);
            job.reportFile().ifPresent(run.policy::check);
            run.prepare(builder::build);
            try {
                return run.execute(job.reportFile());
            } catch (InterruptedException e) {
                throw run.whenStopped.map(InterruptedException::new).orElse(e);
            }
        }
    }

    /** The same for a job on files, which is prepared on the caller's thread. An interrupt leaves no output. */
    static JobResult wholeOrNothing(JobSpec job, JobEvents events) throws InterruptedException {
        try (Run run = new Run(new OutputPolicy(job.existing()), events, Dialect.COMMAND_LINE)) {
            new PipelineBuilder(job, run).build();
            requireNonNull(run.pipeline).keepingNoPart();
            return run.execute();
        }
    }

    /** Does a job that this one needs, in silence and on the caller's thread. */
    void alongside(JobSpec job) {
        try {
            wholeOrNothing(job, new JobEvents() {});
        } catch (InterruptedException e) {
            throw new CancellationException("interrupted");
        }
    }

    /** What an interrupt is to say. */
    void stopsWith(String message) {
        whenStopped = Optional.of(message);
    }

    JobEvents events() {
        return events;
    }

    OutputPolicy policy() {
        return policy;
    }

    /** Assembles the run on another thread, since opening a pipe or a camera cannot be interrupted. */
    void prepare(Runnable assembly) throws InterruptedException {
        FutureTask<Boolean> task = new FutureTask<>(assembly, true);
        Thread thread = Background.start("open", task);
        try {
            task.get();
        } catch (ExecutionException e) {
            throw Background.unchecked(e.getCause());
        } catch (InterruptedException e) {
            thread.interrupt();
            thread.join(GRACE_MILLIS);
            if (onTrial) {
                thread.join(TRIAL_GRACE_MILLIS);
            }
            abandoned = thread.isAlive();
            throw e;
        }
    }

    /** For work that repeats some of this run's, and whose messages would repeat too. */
    Run silent() {
        return new Run(policy, new JobEvents() {}, dialect);
    }

    void warn(String message) {
        String text = dialect.render(message);
        warnings.add(text);
        events.warning(text);
    }

    void tell(String message) {
        events.notice(dialect.render(message));
    }

    /** The account is asked for once all frames are done. */
    void accountBy(Supplier<RemovalReport> newAccount) {
        account = newAccount;
    }

    /** For what the pipeline's parts use. */
    void closeLast(Runnable closer) {
        shared.add(closer);
    }

    Pipeline startFrom(Source source) {
        pipeline = new Pipeline(source);
        return pipeline;
    }

    /** If one beats the CPU. The first call may make a trial. */
    Optional<ClDevice> fastestGpu(TrialTask like) {
        return fastestGpus.computeIfAbsent(like, task -> DeviceChoice.ofUser().fastest(task, Devices.gpus(), this));
    }

    /** For work that may try devices. An interrupt waits longer for it. */
    <T> T onTrial(Supplier<T> work) {
        onTrial = true;
        try {
            return work.get();
        } finally {
            onTrial = false;
        }
    }

    Kernels computeOn(DeviceSpec device, TrialTask like, int threads) {
        kernels = device.open(like, threads, this);
        shared.add(kernels::close);
        return kernels;
    }

    private JobResult execute(Optional<Path> reportFile) throws InterruptedException {
        if (reportFile.isEmpty()) {
            return execute();
        }
        try (OutputFile file = policy.open(reportFile.get())) {
            JobResult report = execute();
            file.write(report.toJson().getBytes(UTF_8));
            file.commit();
            return report;
        }
    }

    private JobResult execute() throws InterruptedException {
        Pipeline assembled = requireNonNull(pipeline);
        OptionalLong expected = assembled.source().expectedFrames();
        Measurements measured = assembled.run(frames -> {
            noteDrops(assembled.source().drops());
            events.progress(frames, expected);
        });
        warnOfWhatIsMissing(measured);
        Duration elapsed = Duration.ofNanos(System.nanoTime() - startNanos);
        return new JobResult(
                measured,
                elapsed,
                kernels == null ? "CPU" : kernels.description(),
                account.get(),
                List.copyOf(warnings));
    }

    private void noteDrops(long total) {
        if (total > drops) {
            drops = total;
            events.dropped(total);
        }
    }

    private void warnOfWhatIsMissing(Measurements measured) {
        measured.partial().filter(part -> !part.files().isEmpty()).ifPresent(part -> warn(part.toString()));
        if (measured.drops() > 0) {
            warn("dropped " + measured.drops() + " of " + (measured.frames() + measured.drops())
                    + " frames to keep up with the source");
        }
    }

    @Override
    public void close() {
        if (abandoned) {
            Optional.ofNullable(pipeline).ifPresent(Pipeline::abandon);
            return;
        }
        try {
            if (pipeline != null) {
                pipeline.close();
            }
        } finally {
            // A stage that could not be stopped may still be using the device's memory.
            if (pipeline == null || !pipeline.hasStuckStage()) {
                shared.close();
            }
        }
    }
}
