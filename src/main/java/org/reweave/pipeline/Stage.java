package org.reweave.pipeline;

/** Works on each frame in turn, after the stage before it has. */
public interface Stage extends Part {
    void process(Neighbourhood frames);

    /** How many later frames this stage reads. It trails the stage before it by that many. */
    default int lookahead() {
        return 0;
    }

    /** How many earlier frames this stage reads. The ring keeps them for it. */
    default int lookbehind() {
        return 0;
    }

    /** Called after the last frame, before any sink is told to keep its output. */
    default void endOfStream() {}
}
