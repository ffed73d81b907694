package org.reweave.link;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Puts datagrams together into frames, and emits one for each frame that was sent, in order. Times are in
 * nanoseconds, and are given to it. It is owned by one thread.
 */
final class JitterBuffer {
    /** How long a frame's missing datagrams are waited for, once a later frame's have come. */
    private static final long REORDER_TIMEOUT = TimeUnit.MILLISECONDS.toNanos(150);

    /** After this long without a datagram, all that is held is emitted, and any new session is followed. */
    private static final long IDLE_TIMEOUT = TimeUnit.SECONDS.toNanos(1);

    /** About 250 MB, which is four frames of the largest kind. */
    static final int MAX_DATAGRAMS_HELD = 200_000;

    /** A jump in frame numbers is taken for lost frames if so many frames a second could explain it. */
    private static final int MAX_FRAME_RATE = 240;

    /** Added to the time of such a jump: one for rounding down, and one for jitter. */
    private static final int SPARE_SECONDS = 2;

    /** Ended sessions whose stragglers are ignored. The bound keeps a sender from filling memory. */
    private static final int SESSIONS_REMEMBERED = 64;

    private final Consumer<ReceivedFrame> out;
    private final LinkStatistics counts;
    private final boolean authenticated;
    private final NavigableMap<Integer, ReceivedFrame> pending = new TreeMap<>();
    private final Deque<SessionId> retired = new ArrayDeque<>();
    private @Nullable Datagram sessionStart;
    private @Nullable ReceivedFrame end;
    private int next = -1;
    private int held;
    private long lastArrival;
    private long lastEmitted;

    JitterBuffer(Credentials credentials, LinkStatistics counts, Consumer<ReceivedFrame> out) {
        authenticated = credentials.key().isPresent();
        this.counts = counts;
        this.out = out;
    }

    /** Returns whether the datagram was of use. */
    boolean accept(Datagram datagram, long now) {
        if (!admitSession(datagram, now)) {
            counts.add(LinkStatistics.Kind.IGNORED_DATAGRAMS, 1);
            return false;
        }
        IntFunction<ReceivedFrame> empty =
                number -> new ReceivedFrame(datagram.session(), datagram.header(), number, now);
        if (datagram.first() == Datagram.END) {
            end = end == null ? empty.apply(datagram.frame()) : end;
        } else if (datagram.frame() < next
                || !pending.computeIfAbsent(datagram.frame(), empty::apply).add(datagram)) {
            counts.add(LinkStatistics.Kind.LATE_OR_REPEATED_DATAGRAMS, 1);
            return false;
        } else {
            counts.add(LinkStatistics.Kind.DATAGRAMS, 1);
            held++;
        }
        lastArrival = now;
        return true;
    }

    /** Under a key only a later session is followed, so that no recording of an earlier one can take over. */
    private boolean admitSession(Datagram datagram, long now) {
        SessionId session = datagram.session();
        if (sessionStart != null && sessionStart.session().equals(session)) {
            return sessionStart.header().equals(datagram.header());
        }
        if (datagram.first() == Datagram.END || retired.contains(session)) {
            return false;
        }
        if (sessionStart != null) {
            boolean later = session.stamp() > sessionStart.session().stamp();
            if ((!later && (authenticated || now - lastArrival < IDLE_TIMEOUT))
                    || !sessionStart.header().isCompatibleWith(datagram.header())) {
                return false;
            }
            retire(sessionStart.session(), now);
        }
        sessionStart = datagram;
        return true;
    }

    private void retire(SessionId session, long now) {
        flush(now);
        retired.add(session);
        if (retired.size() > SESSIONS_REMEMBERED) {
            retired.remove();
        }
        next = -1;
        end = null;
        counts.add(LinkStatistics.Kind.RESTARTS, 1);
    }

    /**
     * Emits the frames that are complete, or have been waited for long enough. Returns false once the stream has ended.
     */
    boolean release(long now) {
        while (!pending.isEmpty() && isDue(pending.firstEntry().getValue(), now)) {
            emit(pending.pollFirstEntry().getValue(), now);
        }
        if (end == null || (end.number() != next && now - end.firstArrival() < REORDER_TIMEOUT)) {
            return true;
        }
        flush(now);
        return false;
    }

    private boolean isDue(ReceivedFrame frame, long now) {
        boolean waited = now - frame.firstArrival() >= REORDER_TIMEOUT;
        Map.Entry<Integer, ReceivedFrame> later = pending.higherEntry(frame.number());
        return (frame.isComplete() && (waited || frame.number() == Math.max(0, next)))
                || (later != null && now - later.getValue().firstArrival() >= REORDER_TIMEOUT)
                || now - lastArrival >= IDLE_TIMEOUT
                || held > MAX_DATAGRAMS_HELD;
    }

    void flush(long now) {
        while (!pending.isEmpty()) {
            emit(pending.pollFirstEntry().getValue(), now);
        }
        if (end != null) {
            emitLostBefore(end, now);
        }
    }

    private void emit(ReceivedFrame frame, long now) {
        emitLostBefore(frame, now);
        held -= frame.datagrams().size();
        next = frame.number() == Integer.MAX_VALUE ? frame.number() : frame.number() + 1;
        lastEmitted = now;
        deliver(frame);
    }

    /** Emits an empty frame for each that was lost whole. */
    private void emitLostBefore(ReceivedFrame frame, long now) {
        long possible = MAX_FRAME_RATE * (SPARE_SECONDS + TimeUnit.NANOSECONDS.toSeconds(now - lastEmitted));
        for (; next >= 0 && next < frame.number() && frame.number() - next <= possible; next++) {
            counts.add(LinkStatistics.Kind.LOST_FRAMES, 1);
            deliver(new ReceivedFrame(frame.session(), frame.header(), next, now));
        }
    }

    private void deliver(ReceivedFrame frame) {
        counts.add(LinkStatistics.Kind.SAMPLES, frame.samples());
        counts.add(LinkStatistics.Kind.LOST_SAMPLES, (long) frame.header().samples() - frame.samples());
        out.accept(frame);
    }
}
