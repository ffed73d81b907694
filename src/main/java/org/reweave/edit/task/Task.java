package org.reweave.edit.task;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.reweave.concurrent.Background;

/** One piece of background work. Its methods are for the editor's thread. */
public final class Task {
    /** Until this share is done, the time so far is mostly that of starting. */
    private static final double SETTLED_SHARE = 0.02;

    private final Kind kind;
    private final String label;
    private final Thread thread;
    private Runnable stopped = () -> {};
    private boolean over;
    private volatile double share;
    private volatile long sinceNanos = System.nanoTime();
    private volatile double sinceShare = Double.NaN;

    /** What it does. */
    public enum Kind {
        OPEN,
        SAVE,
        FIND,
        TRACK,
        EXPORT
    }

    /** Work that tells the share of it that is done, and that an interrupt stops. */
    @FunctionalInterface
    public interface Work<T> {
        T run(DoubleConsumer progress) throws InterruptedException;
    }

    Task(Kind kind, String label, Consumer<Task> body) {
        this.kind = kind;
        this.label = label;
        thread = Background.thread(kind.name().toLowerCase(Locale.ROOT), () -> body.accept(this));
    }

    public Thread thread() {
        return thread;
    }

    public Kind kind() {
        return kind;
    }

    public String label() {
        return label;
    }

    /** From 0 to 1. It starts again with each pass of work that has several. */
    public double share() {
        return share;
    }

    void setShare(double done) {
        if (Double.isNaN(sinceShare) || done < share) {
            sinceNanos = System.nanoTime();
            sinceShare = done;
        }
        share = done;
    }

    public Optional<Duration> timeLeft() {
        double gained = share - sinceShare;
        return gained > SETTLED_SHARE
                ? Optional.of(Duration.ofNanos((long) ((System.nanoTime() - sinceNanos) * (1 - share) / gained)))
                : Optional.empty();
    }

    /** What follows if it is cancelled or fails. */
    public Task whenStopped(Runnable action) {
        stopped = action;
        return this;
    }

    /** Work that has just finished still counts. */
    public void cancel() {
        thread.interrupt();
    }

    /** Stops it, and takes no notice of how it ends. */
    public void abandon() {
        over = true;
        cancel();
    }

    public boolean isOver() {
        return over;
    }

    void end(Runnable outcome) {
        if (!over) {
            outcome.run();
            over = true;
        }
    }

    void stop() {
        stopped.run();
    }
}
