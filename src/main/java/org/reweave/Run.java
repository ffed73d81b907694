package org.reweave;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.reweave.compute.Kernels;
import org.reweave.concurrent.Background;
import org.reweave.fault.Dialect;
import org.reweave.io.Closers;
import org.reweave.io.Location;
import org.reweave.io.OutputFile;
import org.reweave.io.OutputPolicy;
import org.reweave.pipeline.Measurements;
import org.reweave.pipeline.Pipeline;
import org.reweave.pipeline.Source;

/** One run of a job: it owns the pipeline and the device, and closes them whatever happens. */
final class Run implements AutoCloseable {
    /** How long an interrupted preparation is waited for. One that is stuck in opening a pipe is then left behind. */
    private static final long PATIENCE_MILLIS = 700;

    private final long startNanos = System.nanoTime();
    private final OutputPolicy policy;

    private final Listener listener;
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final Closers shared = new Closers();
    private @Nullable Pipeline pipeline;
    private @Nullable Kernels kernels;
    private Supplier<Account> account = () -> Account.EMPTY;
    private boolean abandoned;
    private long drops;

    Run(OutputPolicy policy, Listener listener) {
        this.policy = policy;

        this.listener = listener;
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
            thread.join(PATIENCE_MILLIS);
            abandoned = thread.isAlive();
            throw e;
        }
    }

    /** Refuses what it can before a live source is waited for. */
    void checkEarly(Location input, List<Location> outputs) {
        if (input.file().isEmpty()) {
            outputs.forEach(output -> output.file().ifPresent(policy::check));
        }
    }

    void warn(String message) {
        String text = Dialect.of(listener).render(message);
        warnings.add(text);
        listener.warning(text);
    }

    void tell(String message) {
        listener.notice(Dialect.of(listener).render(message));
    }

    void searched(long frames, OptionalLong expected) {
        listener.searchProgress(frames, expected);
    }

    /** The account is asked for once all frames are done. */
    void accountBy(Supplier<Account> newAccount) {
        account = newAccount;
    }

    /** For what the pipeline's parts use. */
    void closeLast(Runnable closer) {
        shared.add(closer);
    }

    void advance(double share) {
        listener.pictureProgress(share);
    }

    Pipeline startFrom(Source source) {
        pipeline = new Pipeline(source);
        return pipeline;
    }

    Kernels computeOn(Device device, int threads) {
        kernels = device.open(threads, this::warn);
        shared.add(kernels::close);
        return kernels;
    }

    Report execute(Optional<Path> reportFile) throws InterruptedException {
        if (reportFile.isEmpty()) {
            return execute();
        }
        try (OutputFile file = policy.open(reportFile.get())) {
            Report report = execute();
            file.write(report.toJson().getBytes(UTF_8));
            file.commit();
            return report;
        }
    }

    private Report execute() throws InterruptedException {
        Pipeline assembled = requireNonNull(pipeline);
        OptionalLong expected = assembled.source().expectedFrames();
        Measurements measured = assembled.run(frames -> {
            noteDrops(assembled.source().drops());
            listener.progress(frames, expected);
        });
        warnOfWhatIsMissing(measured);
        Duration elapsed = Duration.ofNanos(System.nanoTime() - startNanos);
        return new Report(measured, elapsed, kernels == null ? "CPU" : kernels.description(), account.get(), warnings);
    }

    private void noteDrops(long total) {
        if (total > drops) {
            drops = total;
            listener.dropped(total);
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
