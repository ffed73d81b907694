package org.reweave.job;

import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.reweave.media.input.Input;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Stage;

/**
 * Lets a live source be recorded from its first frame. Frames are hurried until the fill's code has been compiled and
 * the source has been caught up with, and none is dropped until a little after that.
 */
final class LiveStart implements Stage {
    /** A machine that has not caught up by then never will. */
    private static final long LONGEST_NANOS = TimeUnit.SECONDS.toNanos(8);

    /** Real pictures take paths that the warm-up did not, so the first full fills are slow too. */
    private static final long SETTLING_NANOS = TimeUnit.SECONDS.toNanos(2);

    private static final Duration CAUGHT_UP = Duration.ofMillis(50);

    private final Input input;
    private final Future<?> warmUp;
    private final long start = System.nanoTime();
    private volatile long hurriedUntil = start;
    private volatile boolean hurrying = true;

    LiveStart(Input input, Future<?> warmUp) {
        this.input = input;
        this.warmUp = warmUp;
        input.dropNothingWhile(() -> hurrying || System.nanoTime() - hurriedUntil < SETTLING_NANOS);
    }

    @Override
    public String name() {
        return "decode";
    }

    @Override
    public void process(FrameWindow frames) {
        if (hurrying) {
            hurriedUntil = System.nanoTime();
            hurrying = !(warmUp.isDone() && input.backlog().compareTo(CAUGHT_UP) < 0)
                    && hurriedUntil - start < LONGEST_NANOS;
        }
        frames.current().setHurried(hurrying);
    }
}
