package org.reweave.concurrent;

import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A thread for work of which only the newest piece matters: one that has not begun is replaced by the next. */
public final class LatestWork implements AutoCloseable {
    /** How long closing waits for the piece in hand. */
    private static final Duration GRACE = Duration.ofSeconds(20);

    private final Thread thread;
    private final Consumer<Throwable> failures;
    private final Runnable afterEach;
    private @Nullable Runnable waiting;
    private boolean working;
    private boolean ending;

    /** Both listeners are called on the new thread. */
    public LatestWork(String name, Consumer<Throwable> failures, Runnable afterEach) {
        this.failures = failures;
        this.afterEach = afterEach;
        thread = Background.start(name, this::serve);
    }

    public synchronized void submit(Runnable work) {
        waiting = work;
        notifyAll();
    }

    public synchronized boolean isIdle() {
        return !working && waiting == null;
    }

    /** Lets a long piece give way. */
    public synchronized boolean isSuperseded() {
        return waiting != null || ending;
    }

    private void serve() {
        for (Runnable work = take(); work != null; work = take()) {
            try {
                work.run();
            } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
                if (!Thread.currentThread().isInterrupted()) {
                    failures.accept(e);
                }
            }
            rest();
            afterEach.run();
        }
    }

    private synchronized void rest() {
        working = false;
    }

    private synchronized @Nullable Runnable take() {
        try {
            while (waiting == null && !ending) {
                wait();
            }
        } catch (InterruptedException closed) {
            return null;
        }
        Runnable work = waiting;
        waiting = null;
        working = work != null;
        return work;
    }

    /** Ends after the piece in hand and the one that waits. */
    public void finish() {
        synchronized (this) {
            ending = true;
            notifyAll();
        }
        Background.outwait(thread, GRACE);
    }

    /** Interrupts the piece in hand, and drops the one that waits. */
    @Override
    public void close() {
        synchronized (this) {
            waiting = null;
            thread.interrupt();
        }
        finish();
    }
}
