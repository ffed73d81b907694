package org.reweave.edit.task;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.reweave.concurrent.Background;

/** Runs tasks, and hands each one's result to the editor's thread when that calls {@link #update}. */
public final class Tasks implements AutoCloseable {
    /** How long closing waits for a task to take its unfinished files away. */
    private static final Duration GRACE = Duration.ofSeconds(20);

    private final List<Task> tasks = new ArrayList<>();
    private final Queue<Runnable> endings = new ConcurrentLinkedQueue<>();
    private final Messages messages;
    private final Runnable wake;

    /** The last is called, on any thread, when there is something to {@link #update}. */
    public Tasks(Messages messages, Runnable wake) {
        this.messages = messages;
        this.wake = wake;
    }

    /** A failure becomes a message. */
    public <T> Task start(Task.Kind kind, String label, Task.Work<T> work, Consumer<T> done) {
        Task task = new Task(kind, label, own -> {
            Runnable outcome = outcomeOf(own, work, done);
            endings.add(() -> {
                tasks.remove(own);
                own.end(outcome);
            });
            wake.run();
        });
        tasks.add(task);
        task.thread().start();
        return task;
    }

    private <T> Runnable outcomeOf(Task task, Task.Work<T> work, Consumer<T> done) {
        try {
            T result = work.run(task::setShare);
            return () -> done.accept(result);
        } catch (InterruptedException | CancellationException cancelled) {
            return task::stop;
        } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
            // An interrupt makes native input fail in many ways.
            boolean cancelled = Thread.currentThread().isInterrupted();
            return () -> {
                if (!cancelled) {
                    messages.fail(e);
                }
                task.stop();
            };
        }
    }

    public void update() {
        for (Runnable ending = endings.poll(); ending != null; ending = endings.poll()) {
            ending.run();
        }
    }

    /** The oldest first. */
    public List<Task> running() {
        return tasks.stream().filter(task -> !task.isOver()).toList();
    }

    /** The newest of a kind. */
    public Optional<Task> running(Task.Kind kind) {
        return running().stream().filter(task -> task.kind() == kind).reduce((older, newer) -> newer);
    }

    /** Lets a save finish, and stops all else. */
    @Override
    public void close() {
        tasks.stream().filter(task -> task.kind() != Task.Kind.SAVE).forEach(Task::abandon);
        tasks.forEach(task -> Background.outwait(task.thread(), GRACE));
    }
}
