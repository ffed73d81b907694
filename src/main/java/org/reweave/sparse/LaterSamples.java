package org.reweave.sparse;

import java.util.Optional;
import org.reweave.concurrent.Cancellation;
import org.reweave.image.Samples;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Source;

/** The frames of a stream once more, to be read ahead of their turn. Those with no samples are left out. */
public interface LaterSamples extends AutoCloseable {
    LaterSamples NONE = Optional::empty;

    /** The next frame's samples, which are valid until the next call. Empty from the end on. */
    Optional<Samples> next();

    @Override
    default void close() {}

    /** Takes over a second reading of the stream. */
    static LaterSamples of(Source source) {
        Slot slot = new Slot(source.format());
        return new LaterSamples() {
            private boolean ended;

            @Override
            public Optional<Samples> next() {
                while (!ended) {
                    Cancellation.check();
                    ended = !source.read(slot);
                    if (!ended && slot.samples().count() > 0) {
                        return Optional.of(slot.samples());
                    }
                }
                return Optional.empty();
            }

            @Override
            public void close() {
                source.close();
            }
        };
    }
}
