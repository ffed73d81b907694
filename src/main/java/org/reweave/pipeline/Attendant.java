package org.reweave.pipeline;

/** What the thread that runs a pipeline does meanwhile. On some systems, a window works on no other thread. */
@FunctionalInterface
public interface Attendant {
    /** Works or waits for a moment. Returns false to end the run with what it has. */
    boolean attend();
}
