package org.reweave.compute;

import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.reweave.concurrent.Background;
import org.reweave.concurrent.Cancellation;

/**
 * Spreads a loop over threads. Callers split work by its size alone, so that the thread count never changes a result.
 */
public final class Workers implements AutoCloseable {
    /** Pixels in one piece of work: enough to be worth waking a thread for. */
    private static final int PIXELS_A_BAND = 1 << 16;

    private final int threads;
    private final ExecutorService pool;

    public Workers(int threads) {
        this.threads = threads;
        pool = Executors.newFixedThreadPool(Math.max(1, threads - 1), work -> Background.thread("worker", work));
    }

    public int threads() {
        return threads;
    }

    /** Runs {@code body} for 0 to {@code count - 1}. The caller takes part, so loops may nest. */
    public void forEach(int count, IntConsumer body) {
        if (count <= 1 || threads == 1) {
            for (int i = 0; i < count; i++) {
                Cancellation.check();
                body.accept(i);
            }
            return;
        }
        Loop loop = new Loop(count, body);
        for (int helper = 1; helper < Math.min(threads, count); helper++) {
            pool.execute(loop::work);
        }
        loop.work();
        loop.join();
    }

    public void runAll(List<Runnable> tasks) {
        forEach(tasks.size(), i -> tasks.get(i).run());
    }

    /** Splits the rows of a plane into bands. */
    public void forRows(int width, int height, Band body) {
        int rows = Math.max(1, PIXELS_A_BAND / Math.max(1, width));
        forEach((height + rows - 1) / rows, band -> body.run(band * rows, Math.min(height, (band + 1) * rows)));
    }

    @Override
    public void close() {
        pool.shutdownNow();
        outwait(pool);
    }

    /** Waits for a pool that was shut down, through any interrupt: its threads may be using a device's memory. */
    public static void outwait(ExecutorService threads) {
        boolean interrupted = Thread.interrupted();
        while (!threads.isTerminated()) {
            LockSupport.parkNanos(100_000);
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Work on the rows from {@code top} up to, but without, {@code bottom}. */
    @FunctionalInterface
    public interface Band {
        void run(int top, int bottom);
    }

    private static final class Loop {
        private final int count;
        private final IntConsumer body;
        private final AtomicInteger next = new AtomicInteger();
        private final CountDownLatch unfinished;
        private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

        Loop(int count, IntConsumer body) {
            this.count = count;
            this.body = body;
            unfinished = new CountDownLatch(count);
        }

        void work() {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                try {
                    if (failure.get() == null) {
                        Cancellation.check();
                        body.accept(i);
                    }
                } catch (RuntimeException | Error e) {
                    failure.compareAndSet(null, e);
                }
                unfinished.countDown();
            }
        }

        void join() {
            try {
                unfinished.await();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                Cancellation.check();
            }
            Throwable thrown = failure.get();
            if (thrown != null) {
                throw Background.unchecked(thrown);
            }
        }
    }
}
