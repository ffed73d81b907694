package org.reweave.io;

import java.util.ArrayDeque;
import java.util.Deque;

/** Closes what was opened, last first. One that fails does not keep the others open. */
public final class Closers implements AutoCloseable {
    private final Deque<Runnable> open = new ArrayDeque<>();

    public void add(Runnable closer) {
        open.push(closer);
    }

    @Override
    public void close() {
        if (!open.isEmpty()) {
            try {
                open.pop().run();
            } finally {
                close();
            }
        }
    }
}
