package org.reweave.pipeline;

import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.reweave.concurrent.Cancellation;

/** Holds frames back to their own rate. It is owned by one thread. */
public final class Pacer {
    /** After falling further behind than this, it takes up from there rather than hurry. */
    private static final long MOST_LAG = TimeUnit.MILLISECONDS.toNanos(500);

    private OptionalLong zero = OptionalLong.empty();

    /** How long it is until a time of the stream. The first time that is asked about is now. */
    public long nanosUntil(double seconds) {
        long now = System.nanoTime();
        long time = (long) (seconds * 1e9);
        if (zero.isEmpty() || now - (zero.getAsLong() + time) > MOST_LAG) {
            zero = OptionalLong.of(now - time);
        }
        return zero.getAsLong() + time - now;
    }

    public void await(double seconds) {
        for (long left = nanosUntil(seconds); left > 0; left = nanosUntil(seconds)) {
            LockSupport.parkNanos(left);
            Cancellation.check();
        }
    }

    public void restart() {
        zero = OptionalLong.empty();
    }
}
