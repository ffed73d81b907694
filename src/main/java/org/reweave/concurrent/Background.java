package org.reweave.concurrent;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Work on a thread that does not keep the process alive, and whose failure reaches whoever waits for it. */
public final class Background {
    private Background() {}

    /** A thread that is yet to be started. */
    public static Thread thread(String name, Runnable work) {
        Thread thread = new Thread(work, "reweave-" + name);
        thread.setDaemon(true);
        return thread;
    }

    public static Thread start(String name, Runnable work) {
        Thread thread = thread(name, work);
        thread.start();
        return thread;
    }

    /** Waits for a thread to end, for at most a time, and through an interrupt that has already come. */
    public static void outwait(Thread thread, Duration most) {
        boolean interrupted = Thread.interrupted();
        try {
            thread.join(most.toMillis());
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** The result of work that throws no checked exception. */
    public static <T> T await(Future<T> work) {
        try {
            return work.get();
        } catch (InterruptedException e) {
            throw new CancellationException("interrupted");
        } catch (ExecutionException e) {
            throw unchecked(e.getCause());
        }
    }

    /** Another thread's failure, to be thrown on this one. An error is thrown from here. */
    public static RuntimeException unchecked(@Nullable Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        return failure instanceof RuntimeException same ? same : new IllegalStateException(failure);
    }
}
