package org.reweave.pipeline;

import java.util.OptionalInt;

/** Works on each frame in turn, after the stage before it has. */
public interface Stage extends Component {
    void process(FrameWindow frames);

    /** How many later frames this stage reads. It trails the stage before it by that many. */
    default int lookahead() {
        return 0;
    }

    /** How many earlier frames this stage reads. The ring keeps them for it. */
    default int lookbehind() {
        return 0;
    }

    /** Bounds the frames that this stage has begun and the next has not finished. The next must not look ahead. */
    default OptionalInt mostLead() {
        return OptionalInt.empty();
    }

    /** Called after the last frame, before any sink is told to keep its output. */
    default void endOfStream() {}
}
