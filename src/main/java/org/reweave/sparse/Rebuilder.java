package org.reweave.sparse;

import java.util.List;
import org.reweave.image.Frame;
import org.reweave.image.Samples;
import org.reweave.pipeline.Stage;

/** Makes 8-bit frames from samples. It is owned by one thread. */
public interface Rebuilder extends AutoCloseable {
    /** What runs it in a pipeline, and closes it. */
    default List<Stage> stages() {
        return List.of(new RebuildStage(this));
    }

    /** Takes the next frame's samples, of which there is at least one. */
    void take(Samples samples);

    /** Draws the frame that was taken last. */
    void draw(Frame frame);

    @Override
    default void close() {}
}
