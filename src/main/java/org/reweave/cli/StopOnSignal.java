package org.reweave.cli;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;

/** Turns Ctrl-C and SIGTERM into an interrupt of the job, and holds the JVM until that has finished its files. */
final class StopOnSignal {
    /** Longer than a job ever waits for its own threads. */
    private static final Duration GRACE = Duration.ofSeconds(25);

    private final Thread job = Thread.currentThread();
    private final CompletableFuture<Integer> status = new CompletableFuture<>();

    /** Runs a command on this thread, and returns its exit status. */
    int run(IntSupplier command) {
        Runtime.getRuntime().addShutdownHook(new Thread(this::stopJob, "reweave-signal"));
        try {
            status.complete(command.getAsInt());
        } finally {
            status.complete(Failures.FAILED);
        }
        return status.join();
    }

    private void stopJob() {
        if (status.isDone()) {
            return;
        }
        job.interrupt();
        int ended = status.completeOnTimeout(Failures.INTERRUPTED, GRACE.toSeconds(), TimeUnit.SECONDS)
                .join();
        // A signal is the usual way to end a live recording, and no failure. Otherwise the JVM reports which it was.
        if (ended != Failures.INTERRUPTED) {
            Runtime.getRuntime().halt(ended);
        }
    }
}
