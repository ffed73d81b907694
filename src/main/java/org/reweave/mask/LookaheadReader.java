package org.reweave.mask;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.reweave.concurrent.Cancellation;
import org.reweave.image.Frame;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Source;
import org.reweave.pipeline.Stage;

/**
 * Shows frames to a mask source long before their turn, by reading a file a second time. That costs a decoder, where a
 * lookahead of ten seconds would cost hundreds of frames of memory. With nothing to read twice, it shows each frame as
 * it comes.
 */
public final class LookaheadReader implements AutoCloseable {
    private final @Nullable Reading reading;
    /** The number of the next frame that is read; the first is that of the first that is asked about. */
    private long shown = -1;

    private boolean ended;

    private record Reading(Source source, Optional<Stage> rebuild, Slot slot) {}

    private LookaheadReader(@Nullable Reading reading) {
        this.reading = reading;
    }

    public static LookaheadReader none() {
        return new LookaheadReader(null);
    }

    /** Takes over the source. The stage, if any, turns what the source gives into whole frames. */
    public static LookaheadReader reading(Source source, Optional<Stage> rebuild) {
        return new LookaheadReader(new Reading(source, rebuild, new Slot(source.format())));
    }

    public boolean seesAhead() {
        return reading != null;
    }

    /**
     * Shows one frame in each {@code interval} seconds, from the last that was shown up to {@code lead} seconds after
     * the current one. Each is valid during the call that it is given to.
     */
    public void advance(Slot current, double lead, double interval, Consumer<Frame> viewer) {
        shown = shown < 0 ? current.number() : shown;
        int step = Clock.frames(interval, current.frame().format());
        long last = current.number() + Clock.frames(lead, current.frame().format());
        if (reading == null && current.number() % step == 0) {
            viewer.accept(current.frame());
        }
        for (; reading != null && !ended && shown <= last; shown++) {
            Cancellation.check();
            ended = !reading.source.read(reading.slot);
            if (!ended && shown % step == 0) {
                reading.rebuild.ifPresent(stage -> stage.process(FrameWindow.of(reading.slot)));
                viewer.accept(reading.slot.frame());
            }
        }
    }

    @Override
    public void close() {
        if (reading != null) {
            reading.source.close();
        }
    }
}
