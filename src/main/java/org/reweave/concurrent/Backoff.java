package org.reweave.concurrent;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waits longer before each new try of a connection. */
public final class Backoff {
    private static final long SHORTEST_MILLIS = 200;
    private static final long LONGEST_MILLIS = 4000;
    private static final long GLANCE_MILLIS = 50;

    private long millis = SHORTEST_MILLIS;

    public void reset() {
        millis = SHORTEST_MILLIS;
    }

    public void await(BooleanSupplier over) {
        for (long waited = 0; waited < millis && !over.getAsBoolean(); waited += GLANCE_MILLIS) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(GLANCE_MILLIS));
            Cancellation.check();
        }
        millis = Math.min(LONGEST_MILLIS, 2 * millis);
    }
}
