package org.reweave.image;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Eight neighbouring bytes as one long, the first lowest, for loops that work on all of them at once. */
public final class EightBytes {
    /** Every second byte, which leaves each a lane of 16 bits to grow in. */
    public static final long EVEN = 0x00FF00FF00FF00FFL;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private EightBytes() {}

    public static long get(byte[] bytes, int at) {
        return (long) LONGS.get(bytes, at);
    }

    public static void set(byte[] bytes, int at, long eight) {
        LONGS.set(bytes, at, eight);
    }
}
