package org.reweave.concurrent;

import java.util.concurrent.CancellationException;

/** Lets long loops notice that their thread was asked to stop. */
public final class Cancellation {
    private Cancellation() {}

    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted");
        }
    }
}
