package org.reweave.fault;

/** Receives what a user should know although the run goes on. Any thread may call it. */
@FunctionalInterface
public interface Warnings {
    void warn(String message);
}
