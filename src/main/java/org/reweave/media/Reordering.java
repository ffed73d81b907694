package org.reweave.media;

/** Measures a stream's B-frame delay: the most packets that are stored before one, and shown after it. */
public final class Reordering {
    /** No codec holds back more pictures. */
    private static final int WINDOW = 32;

    private final long[] recent = new long[WINDOW];
    private long packets;
    private int most;

    /** Takes each packet's time of showing, in the order of storing. */
    public void add(long time) {
        int later = 0;
        for (int i = 0; i < Math.min(packets, WINDOW); i++) {
            later += recent[i] > time ? 1 : 0;
        }
        most = Math.max(most, later);
        recent[(int) (packets++ % WINDOW)] = time;
    }

    public int most() {
        return most;
    }
}
