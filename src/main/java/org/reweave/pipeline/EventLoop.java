package org.reweave.pipeline;

/** What the thread that runs a pipeline does meanwhile. On some systems, a window works on no other thread. */
public interface EventLoop {
    /** Comes before the first frame is read. */
    void open();

    /** Works or waits for a moment. Returns false to end the run with what it has. */
    boolean poll();

    /** Comes last, whatever has happened. */
    void close();
}
