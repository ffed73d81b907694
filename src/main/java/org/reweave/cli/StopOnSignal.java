package org.reweave.cli;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C and SIGTERM into an interrupt of the job, and holds the JVM just long enough for it to tidy up. */
final class StopOnSignal implements AutoCloseable {
    private static final Duration GRACE = Duration.ofMillis(1500);

    private final Thread job;
    private final CountDownLatch ended = new CountDownLatch(1);

    StopOnSignal(Thread job) {
        this.job = job;
    }

    void arm() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::stopJob, "reweave-signal"));
    }

    private void stopJob() {
        if (ended.getCount() == 0) {
            return;
        }
        job.interrupt();
        try {
            ended.await(GRACE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        ended.countDown();
    }
}
