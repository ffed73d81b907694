package org.reweave.pipeline;

/** Where frames go. Sinks read the finished slots side by side, and change nothing in them. */
public interface Sink extends Part {
    void write(Slot slot);

    /** Writes out all that is held back. */
    void finish();

    /** Makes the output the user's, once every sink has finished. A sink that is closed without this leaves nothing. */
    void commit();

    @Override
    default String name() {
        return "record";
    }
}
