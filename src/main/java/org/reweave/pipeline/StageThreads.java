package org.reweave.pipeline;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.reweave.concurrent.Background;

/** The threads of one run. The first to fail ends the run, and its failure is the run's. */
final class StageThreads {
    private final IdentityHashMap<Component, Thread> threads = new IdentityHashMap<>();
    private final BlockingQueue<Outcome> outcomes = new LinkedBlockingQueue<>();
    private final Set<Component> awaited = Collections.newSetFromMap(new IdentityHashMap<>());

    /** What a thread does. */
    @FunctionalInterface
    interface Work {
        void run() throws InterruptedException;
    }

    private record Outcome(Component part, Optional<Throwable> failure) {}

    void add(Component part, Work work) {
        threads.put(part, Background.thread(part.name(), () -> outcomes.add(new Outcome(part, failureOf(work)))));
        awaited.add(part);
    }

    private static Optional<Throwable> failureOf(Work work) {
        try {
            work.run();
            return Optional.empty();
        } catch (InterruptedException stopped) {
            return Optional.of(new CancellationException("interrupted"));
        } catch (RuntimeException | Error failure) {
            return Optional.of(failure);
        }
    }

    void start() {
        threads.values().forEach(Thread::start);
    }

    /** Returns whether all work that was not dismissed has ended within a time. Throws what any of it threw. */
    boolean await(Duration patience) throws InterruptedException {
        long start = System.nanoTime();
        while (!awaited.isEmpty()) {
            Outcome outcome = outcomes.poll(patience.toNanos() - (System.nanoTime() - start), TimeUnit.NANOSECONDS);
            if (outcome == null) {
                return false;
            }
            if (awaited.remove(outcome.part) && outcome.failure.isPresent()) {
                throw Background.unchecked(outcome.failure.get());
            }
        }
        return true;
    }

    /** Interrupts a part, and takes no more notice of how it ends. */
    void dismiss(Component part) {
        awaited.remove(part);
        requireNonNull(threads.get(part)).interrupt();
    }

    void dismissAll() {
        threads.keySet().forEach(this::dismiss);
    }

    /** Waits, whatever interrupts it, until some parts' threads have ended or a time has passed. */
    void outwait(List<? extends Component> parts, Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        while (parts.stream().anyMatch(this::isStuckIn) && System.nanoTime() < deadline) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        }
    }

    /** Whether a part's thread is still inside it, so that closing the part would free memory that is in use. */
    boolean isStuckIn(Component part) {
        Thread thread = threads.get(part);
        return thread != null && thread.isAlive();
    }
}
