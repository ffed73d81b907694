package org.reweave.pipeline;

import java.time.Duration;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** The threads of one run. The first to fail stops the others, and its failure is the run's. */
final class Crew {
    /** How long a stopped run waits for a thread that is stuck in native I/O, before it leaves that thread behind. */
    private static final Duration PATIENCE = Duration.ofMillis(1200);

    private final IdentityHashMap<Part, Thread> threads = new IdentityHashMap<>();
    private final BlockingQueue<Optional<Throwable>> outcomes = new LinkedBlockingQueue<>();

    /** What a thread does. */
    @FunctionalInterface
    interface Work {
        void run() throws InterruptedException;
    }

    void add(Part part, Work work) {
        Thread thread = new Thread(() -> outcomes.add(outcomeOf(work)), "reweave-" + part.name());
        thread.setDaemon(true);
        threads.put(part, thread);
    }

    private static Optional<Throwable> outcomeOf(Work work) {
        try {
            work.run();
            return Optional.empty();
        } catch (InterruptedException stopped) {
            return Optional.of(new CancellationException("interrupted"));
        } catch (RuntimeException | Error failure) {
            return Optional.of(failure);
        }
    }

    /** Runs all work to its end, or until some of it fails or the caller is interrupted. */
    void run() throws InterruptedException {
        threads.values().forEach(Thread::start);
        try {
            for (int i = 0; i < threads.size(); i++) {
                outcomes.take().ifPresent(Crew::rethrow);
            }
        } finally {
            stop();
        }
    }

    private static void rethrow(Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        throw (RuntimeException) failure;
    }

    private void stop() {
        threads.values().forEach(Thread::interrupt);
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        for (Thread thread : threads.values()) {
            while (thread.isAlive() && System.nanoTime() < deadline) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
            }
        }
    }

    /** Whether a part's thread is still inside it, so that closing the part would free memory that is in use. */
    boolean isStuckIn(Part part) {
        Thread thread = threads.get(part);
        return thread != null && thread.isAlive();
    }
}
