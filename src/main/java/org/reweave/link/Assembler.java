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
 * Puts datagrams together into frames, and hands on one for each frame that was sent, in order. Times are in
 * nanoseconds, and are given to it. It is owned by one thread.
 */
final class Assembler {
    /** How long a frame's missing datagrams are waited for, once a later frame's have come. */
    private static final long REORDERING = TimeUnit.MILLISECONDS.toNanos(150);

    /** After this long without a datagram, all that is held is handed on, and any new session is followed. */
    private static final long SILENCE = TimeUnit.SECONDS.toNanos(1);

    /** About 250 MB, which is four frames of the largest kind. */
    static final int MOST_DATAGRAMS_HELD = 200_000;

    /** A jump in frame numbers is taken for lost frames as far as it could be at this rate, with a second to spare. */
    private static final int HIGHEST_RATE = 240;

    private static final int SESSIONS_REMEMBERED = 64;

    private final Consumer<ArrivedFrame> out;
    private final LinkCounts counts;
    private final boolean authenticated;
    private final NavigableMap<Integer, ArrivedFrame> pending = new TreeMap<>();
    private final Deque<SessionId> retired = new ArrayDeque<>();
    private @Nullable Datagram opener;
    private @Nullable ArrivedFrame end;
    private int next = -1;
    private int held;
    private long lastArrival;
    private long lastHandedOn;

    Assembler(Credentials credentials, LinkCounts counts, Consumer<ArrivedFrame> out) {
        authenticated = credentials.key().isPresent();
        this.counts = counts;
        this.out = out;
    }

    /** Returns whether the datagram was of use. */
    boolean accept(Datagram datagram, long now) {
        if (!follows(datagram, now)) {
            counts.add(LinkCounts.Kind.IGNORED_DATAGRAMS, 1);
            return false;
        }
        IntFunction<ArrivedFrame> empty =
                number -> new ArrivedFrame(datagram.session(), datagram.header(), number, now);
        if (datagram.first() == Datagram.END) {
            end = end == null ? empty.apply(datagram.frame()) : end;
        } else if (datagram.frame() < next
                || !pending.computeIfAbsent(datagram.frame(), empty::apply).add(datagram)) {
            counts.add(LinkCounts.Kind.LATE_OR_REPEATED_DATAGRAMS, 1);
            return false;
        } else {
            counts.add(LinkCounts.Kind.DATAGRAMS, 1);
            held++;
        }
        lastArrival = now;
        return true;
    }

    /** Under a key only a later session is followed, so that no recording of an earlier one can take over. */
    private boolean follows(Datagram datagram, long now) {
        SessionId session = datagram.session();
        if (opener != null && opener.session().equals(session)) {
            return opener.header().equals(datagram.header());
        }
        if (datagram.first() == Datagram.END || retired.contains(session)) {
            return false;
        }
        if (opener != null) {
            boolean later = session.stamp() > opener.session().stamp();
            if ((!later && (authenticated || now - lastArrival < SILENCE))
                    || !opener.header().canGoOnAs(datagram.header())) {
                return false;
            }
            retire(opener.session(), now);
        }
        opener = datagram;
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
        counts.add(LinkCounts.Kind.RESTARTS, 1);
    }

    /**
     * Hands on the frames that are whole, or have been waited for long enough. Returns false once the stream has ended.
     */
    boolean release(long now) {
        while (!pending.isEmpty() && isDue(pending.firstEntry().getValue(), now)) {
            handOn(pending.pollFirstEntry().getValue(), now);
        }
        if (end == null || (end.number() != next && now - end.firstArrival() < REORDERING)) {
            return true;
        }
        flush(now);
        return false;
    }

    private boolean isDue(ArrivedFrame frame, long now) {
        boolean waited = now - frame.firstArrival() >= REORDERING;
        Map.Entry<Integer, ArrivedFrame> later = pending.higherEntry(frame.number());
        return (frame.isWhole() && (waited || frame.number() == Math.max(0, next)))
                || (later != null && now - later.getValue().firstArrival() >= REORDERING)
                || now - lastArrival >= SILENCE
                || held > MOST_DATAGRAMS_HELD;
    }

    void flush(long now) {
        while (!pending.isEmpty()) {
            handOn(pending.pollFirstEntry().getValue(), now);
        }
        if (end != null) {
            standInBefore(end, now);
        }
    }

    private void handOn(ArrivedFrame frame, long now) {
        standInBefore(frame, now);
        held -= frame.datagrams().size();
        next = frame.number() == Integer.MAX_VALUE ? frame.number() : frame.number() + 1;
        lastHandedOn = now;
        report(frame);
    }

    /** Hands on an empty frame for each that was lost whole. */
    private void standInBefore(ArrivedFrame frame, long now) {
        long possible = HIGHEST_RATE * (2 + TimeUnit.NANOSECONDS.toSeconds(now - lastHandedOn));
        for (; next >= 0 && next < frame.number() && frame.number() - next <= possible; next++) {
            counts.add(LinkCounts.Kind.LOST_FRAMES, 1);
            report(new ArrivedFrame(frame.session(), frame.header(), next, now));
        }
    }

    private void report(ArrivedFrame frame) {
        counts.add(LinkCounts.Kind.SAMPLES, frame.samples());
        counts.add(LinkCounts.Kind.LOST_SAMPLES, (long) frame.header().samples() - frame.samples());
        out.accept(frame);
    }
}
