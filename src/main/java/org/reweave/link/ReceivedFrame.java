package org.reweave.link;

import java.util.Collection;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** What has arrived of one frame. It holds the datagrams as they came, so a header alone reserves no memory. */
final class ReceivedFrame {
    private final SessionId session;
    private final StreamHeader header;
    private final int number;
    private final long firstArrival;
    private final NavigableMap<Integer, Datagram> datagrams = new TreeMap<>();
    private int samples;

    ReceivedFrame(SessionId session, StreamHeader header, int number, long now) {
        this.session = session;
        this.header = header;
        this.number = number;
        firstArrival = now;
    }

    /** Returns false for a datagram that has samples which are here already. */
    boolean add(Datagram datagram) {
        Map.Entry<Integer, Datagram> before = datagrams.lowerEntry(datagram.first() + datagram.samples());
        if (before != null && before.getKey() + before.getValue().samples() > datagram.first()) {
            return false;
        }
        datagrams.put(datagram.first(), datagram);
        samples += datagram.samples();
        return true;
    }

    boolean isComplete() {
        return samples == header.samples();
    }

    SessionId session() {
        return session;
    }

    StreamHeader header() {
        return header;
    }

    int number() {
        return number;
    }

    int samples() {
        return samples;
    }

    long firstArrival() {
        return firstArrival;
    }

    Collection<Datagram> datagrams() {
        return datagrams.values();
    }
}
