package org.reweave.edit.task;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.reweave.fault.Dialect;
import org.reweave.fault.Reasons;

/** What the window tells the user. Any thread may add to it. */
public final class Messages {
    private static final Duration NOTICE_TIME = Duration.ofSeconds(5);
    private static final int MOST = 4;

    private final List<Message> shown = new ArrayList<>();
    private final Consumer<Message> listener;

    /** A notice goes away by itself; the others stay until they are dismissed. */
    public enum Level {
        NOTICE,
        WARNING,
        ERROR
    }

    public record Message(Level level, String text, long nanos) {}

    public Messages(Consumer<Message> listener) {
        this.listener = listener;
    }

    public void tell(String text) {
        add(Level.NOTICE, text);
    }

    public void warn(String text) {
        add(Level.WARNING, text);
    }

    public void fail(Throwable failure) {
        add(Level.ERROR, Reasons.ofFailure(failure));
    }

    private void add(Level level, String template) {
        Message message = new Message(level, Dialect.COMMAND_LINE.render(template), System.nanoTime());
        synchronized (shown) {
            shown.removeIf(old -> old.level == Level.NOTICE || old.text.equals(message.text));
            shown.add(message);
            if (level != Level.NOTICE && shown.size() > MOST) {
                shown.remove(0);
            }
        }
        listener.accept(message);
    }

    /** The oldest first. */
    public List<Message> current() {
        synchronized (shown) {
            shown.removeIf(old -> old.level == Level.NOTICE && System.nanoTime() - old.nanos > NOTICE_TIME.toNanos());
            return List.copyOf(shown);
        }
    }

    public void dismiss(Message message) {
        synchronized (shown) {
            shown.remove(message);
        }
    }
}
