package org.reweave.view;

import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.reweave.concurrent.Cancellation;
import org.reweave.image.Frame;
import org.reweave.image.FrameClock;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.Pacer;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Source;

/** Plays a file at its own rate, and lets the window pause and step it. */
public final class Playback implements Source {
    /** After each change while paused, the frame goes round this many more times, for spatial inpainting to arrive. */
    private static final int SETTLING_REPLAYS = 50;

    private static final long REPLAY_NANOS = TimeUnit.MILLISECONDS.toNanos(30);

    private final Source file;
    private final MaskDrawing drawing;
    private final Frame held;
    private final Pacer pacer = new Pacer();
    private final AtomicInteger steps = new AtomicInteger();
    private volatile boolean paused;
    private int seen;
    private int lookahead;
    private int replays;
    private boolean started;

    /** Takes over the file. */
    public Playback(Source file, MaskDrawing drawing) {
        this.file = file;
        this.drawing = drawing;
        held = new Frame(file.format());
        seen = drawing.revision();
    }

    /** The frames by which the window trails, which replays must push through. Set before the first frame. */
    public void setLookahead(int frames) {
        lookahead = frames;
    }

    boolean isPaused() {
        return paused;
    }

    void togglePause() {
        paused = !paused;
    }

    /** Pauses, or else goes on by one frame. */
    void step() {
        steps.addAndGet(paused ? 1 : 0);
        paused = true;
    }

    @Override
    public boolean read(Slot slot) {
        while (started && paused && steps.getAndUpdate(count -> Math.max(0, count - 1)) == 0) {
            pacer.restart();
            LockSupport.parkNanos(REPLAY_NANOS);
            Cancellation.check();
            if (seen != drawing.revision()) {
                seen = drawing.revision();
                replays = lookahead + SETTLING_REPLAYS;
            }
            if (replays > 0) {
                replays--;
                slot.frame().copyFrom(held);
                slot.setReplay(true);
                return true;
            }
        }
        slot.setReplay(false);
        if (!file.read(slot)) {
            return false;
        }
        started = true;
        replays = lookahead;
        held.copyFrom(slot.frame());
        pacer.await(slot.frame().seconds());
        return true;
    }

    @Override
    public VideoFormat format() {
        return file.format();
    }

    @Override
    public FrameClock clock() {
        return file.clock();
    }

    @Override
    public OptionalLong expectedFrames() {
        return file.expectedFrames();
    }

    @Override
    public void close() {
        file.close();
    }
}
