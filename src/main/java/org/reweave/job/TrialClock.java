package org.reweave.job;

import java.time.Duration;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Stage;

/**
 * Times the frames of a trial as they are finished. Only the later half of its length counts, since the first waits for
 * the JIT and for shaders to be built.
 */
final class TrialClock implements Stage {
    /** In each half. */
    private static final int FEWEST_FRAMES = 8;

    private final long halfNanos;
    private long halfStart;
    private long frames = -1;
    private boolean warm;
    private volatile double millis = Double.NaN;

    TrialClock(Duration length) {
        halfNanos = length.toNanos() / 2;
    }

    @Override
    public String name() {
        return "clock";
    }

    @Override
    public void process(FrameWindow window) {
        long now = System.nanoTime();
        if (++frames == 0) {
            halfStart = now;
        } else if (frames >= FEWEST_FRAMES && now - halfStart >= halfNanos && !hasSeenEnough()) {
            millis = warm ? (now - halfStart) / 1e6 / frames : millis;
            warm = true;
            halfStart = now;
            frames = 0;
        }
    }

    /** Any thread may ask. */
    boolean hasSeenEnough() {
        return !Double.isNaN(millis);
    }

    double millisAFrame() {
        return millis;
    }
}
