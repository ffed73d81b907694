package org.reweave.pipeline;

/** Anything that a pipeline runs on a thread of its own, and closes when that thread has ended. */
public interface Component extends AutoCloseable {
    /** A word for reports and thread names. */
    String name();

    @Override
    default void close() {}

    /**
     * Stands in for {@link #close} while the component's thread is stuck in it: tidies only what that thread cannot
     * touch.
     */
    default void abandon() {}
}
