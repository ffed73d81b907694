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

    private record Outcome(Component component, Optional<Throwable> failure) {}

    void add(Component component, Work work) {
        threads.put(
                component,
                Background.thread(component.name(), () -> outcomes.add(new Outcome(component, failureOf(work)))));
        awaited.add(component);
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

    /** Returns whether all work that was not cancelled has ended within a time. Throws what any of it threw. */
    boolean await(Duration timeout) throws InterruptedException {
        long start = System.nanoTime();
        while (!awaited.isEmpty()) {
            Outcome outcome = outcomes.poll(timeout.toNanos() - (System.nanoTime() - start), TimeUnit.NANOSECONDS);
            if (outcome == null) {
                return false;
            }
            if (awaited.remove(outcome.component) && outcome.failure.isPresent()) {
                throw Background.unchecked(outcome.failure.get());
            }
        }
        return true;
    }

    /** Interrupts a component, and takes no more notice of how it ends. */
    void cancel(Component component) {
        awaited.remove(component);
        requireNonNull(threads.get(component)).interrupt();
    }

    void cancelAll() {
        threads.keySet().forEach(this::cancel);
    }

    /** Waits, whatever interrupts it, until some components' threads have ended or a time has passed. */
    void awaitUninterruptibly(List<? extends Component> components, Duration timeout) {
        long deadline = System.nanoTime() + timeout.toNanos();
        while (components.stream().anyMatch(this::isStuckIn) && System.nanoTime() < deadline) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        }
    }

    /**
     * Whether a component's thread is still inside it, so that closing the component would free memory that is in use.
     */
    boolean isStuckIn(Component component) {
        Thread thread = threads.get(component);
        return thread != null && thread.isAlive();
    }
}
