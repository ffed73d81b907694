package org.reweave.fault;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.ExecutionException;

/** Carries a failure over from another thread. */
public final class Causes {
    private Causes() {}

    /** What a task that throws no checked exception failed with. An error is thrown from here. */
    public static RuntimeException of(ExecutionException failure) {
        if (failure.getCause() instanceof Error error) {
            throw error;
        }
        return (RuntimeException) requireNonNull(failure.getCause());
    }
}
