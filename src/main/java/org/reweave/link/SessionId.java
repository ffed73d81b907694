package org.reweave.link;

import java.nio.ByteBuffer;
import java.security.SecureRandom;

/**
 * Tells one run of a sender from all others.
 *
 * @param stamp greater in each later run: a time, or a count of starts
 */
record SessionId(long stamp, long random) {
    static final int BYTES = 16;

    static SessionId fresh() {
        return new SessionId(System.currentTimeMillis(), new SecureRandom().nextLong());
    }

    static SessionId read(ByteBuffer in) {
        return new SessionId(in.getLong(), in.getLong());
    }

    byte[] toBytes() {
        return ByteBuffer.allocate(BYTES).putLong(stamp).putLong(random).array();
    }
}
