package org.reweave.edit.preview;

import java.util.function.LongSupplier;
import org.reweave.media.input.VideoIndex;

/** The playhead, and the clock that moves it in step with the sound. For the editor's thread. */
public final class Transport {
    /** Once playing has had to wait for results, it waits for so many seconds of them, so as not to stutter. */
    private static final double BUFFER_SECONDS = 1;

    private final VideoIndex index;
    private final Sound sound;
    private final LongSupplier nanoClock;
    private State state = State.PAUSED;
    private int frame;

    /** The clock's reading at which the video's time was, or would have been, 0. */
    private long originNanos;

    /** A video's sound. Neither method waits. */
    public interface Sound extends AutoCloseable {
        void playFrom(double seconds);

        void pause();

        @Override
        void close();
    }

    /** Whether the frames from one on can be shown, for some seconds. */
    @FunctionalInterface
    public interface Readiness {
        boolean isReady(int frame, double seconds);
    }

    private enum State {
        PAUSED,
        WAITING,
        PLAYING
    }

    public Transport(VideoIndex index, Sound sound, LongSupplier nanoClock) {
        this.index = index;
        this.sound = sound;
        this.nanoClock = nanoClock;
    }

    public int frame() {
        return frame;
    }

    public double seconds() {
        return index.secondsOf(frame);
    }

    /** Also while it waits for results. */
    public boolean isPlaying() {
        return state != State.PAUSED;
    }

    public boolean isWaiting() {
        return state == State.WAITING;
    }

    /** Pauses there, or at the nearest frame that there is. */
    public void seek(int number) {
        pause();
        frame = Math.max(0, Math.min(index.count() - 1, number));
    }

    public void pause() {
        halt(State.PAUSED);
    }

    /** From the last frame, it plays from the first. */
    public void togglePlaying() {
        if (isPlaying() || index.isStill()) {
            pause();
        } else {
            frame = frame == index.count() - 1 ? 0 : frame;
            state = State.WAITING;
        }
    }

    private void halt(State next) {
        if (state == State.PLAYING) {
            sound.pause();
        }
        state = next;
    }

    public void update(Readiness results) {
        if (state == State.WAITING && results.isReady(frame, BUFFER_SECONDS)) {
            originNanos = nanoClock.getAsLong() - Math.round(seconds() * 1e9);
            sound.playFrom(seconds());
            state = State.PLAYING;
        } else if (state == State.PLAYING) {
            int due = index.frameAt((nanoClock.getAsLong() - originNanos) / 1e9);
            while (frame < due && results.isReady(frame + 1, 0)) {
                frame++;
            }
            if (frame < due) {
                frame++;
                halt(State.WAITING);
            } else if (frame == index.count() - 1) {
                pause();
            }
        }
    }
}
