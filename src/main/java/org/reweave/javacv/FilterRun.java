package org.reweave.javacv;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.bytedeco.javacv.Frame;
import org.bytedeco.javacv.FrameFilter;
import org.jspecify.annotations.Nullable;
import org.reweave.RawFrame;
import org.reweave.Report;
import org.reweave.Restoration;
import org.reweave.Reweave;
import org.reweave.ReweaveException;

/**
 * One job, turned from pulling its frames to having them pushed. It runs on a thread of its own, from the first picture
 * on. Its output never waits for the caller, so a caller that waits in {@link #push} is always let go. This object's
 * monitor guards all that is mutable.
 */
final class FilterRun implements AutoCloseable {
    /** Restored pictures that may wait to be pulled. A caller that pulls after each push leaves far fewer. */
    private static final int MOST_UNPULLED = 250;

    /** Frames of sound that wait behind a picture, before they overtake it: some 20 seconds of AAC. */
    private static final int MOST_HELD_BACK = 1000;

    private final Restoration job;
    private final Thread thread = new Thread(this::runJob, "reweave-filter");
    private final OutputBuffer output = new OutputBuffer();

    /** What was pushed and not yet pulled, in order. */
    private final Deque<Pending> pending = new ArrayDeque<>();

    private final Deque<RawFrame> restored = new ArrayDeque<>();
    private @Nullable RawFrame offered;
    private int pendingSound;
    private int picturesInJob;
    private boolean started;
    private boolean inputEnded;
    private @Nullable Report report;
    private @Nullable Throwable failure;

    /** All of a frame but its colours. Sound and data have no order. */
    private record Pending(Frame frame, @Nullable PixelOrder order, byte[] alpha) {}

    FilterRun(double frameRate, Consumer<Restoration> setup) {
        job = Reweave.remove(Pictures::new, JavaCv.usable(frameRate));
        setup.accept(job);
        job.output(this::receive);
        thread.setDaemon(true);
    }

    synchronized void push(Frame frame, int pixelFormat) throws FrameFilter.Exception, InterruptedException {
        checkFailure();
        if (inputEnded) {
            throw new FrameFilter.Exception("the stream has ended with push(null); call restart() for another");
        }
        if (restored.size() > MOST_UNPULLED || pendingSound > 2 * MOST_HELD_BACK) {
            throw new FrameFilter.Exception("too many frames are waiting; after each push(), pull() until it is null");
        }
        try {
            if (frame.image != null) {
                pushPicture(frame, PixelOrder.of(frame, pixelFormat));
            } else if (report == null) {
                pending.add(new Pending(Frames.copyWithoutPicture(frame), null, new byte[0]));
                pendingSound++;
            }
        } catch (IllegalArgumentException e) {
            throw new FrameFilter.Exception(e.getMessage(), e);
        }
    }

    private void pushPicture(Frame frame, PixelOrder order) throws FrameFilter.Exception, InterruptedException {
        PixelOrder.Picture picture = order.read(frame);
        while (offered != null && isRunning()) {
            wait();
        }
        checkFailure();
        if (report == null) {
            pending.add(new Pending(Frames.copyWithoutPicture(frame), order, picture.alpha()));
            offered = picture.colour();
            notifyAll();
        }
        if (!started) {
            started = true;
            thread.start();
        }
    }

    synchronized void endInput() {
        inputEnded = true;
        notifyAll();
    }

    /** The next frame if it is ready. Once the input has ended, it is waited for, and last of all the job's end. */
    synchronized @Nullable Frame pull() throws FrameFilter.Exception, InterruptedException {
        while (inputEnded && isRunning() && !isNextReady()) {
            wait();
        }
        checkFailure();
        if (isNextReady()) {
            return take(pending.element());
        }
        // Pictures that have ceased before their sound would hold all of it back.
        return pendingSound > MOST_HELD_BACK && report == null
                ? take(pending.stream()
                        .filter(any -> any.order == null)
                        .findFirst()
                        .orElseThrow())
                : null;
    }

    private boolean isNextReady() {
        return !pending.isEmpty() && (pending.element().order == null || !restored.isEmpty());
    }

    private Frame take(Pending next) {
        pending.remove(next);
        if (next.order == null) {
            pendingSound--;
            return next.frame;
        }
        return output.attach(next.frame, new PixelOrder.Picture(restored.remove(), next.alpha), next.order);
    }

    /** Present once the job has ended well. */
    synchronized Optional<Report> report() {
        return Optional.ofNullable(report);
    }

    private boolean isRunning() {
        return started && report == null && failure == null;
    }

    private void checkFailure() throws FrameFilter.Exception {
        if (failure != null) {
            throw new FrameFilter.Exception(requireNonNullElse(failure.getMessage(), failure.toString()), failure);
        }
    }

    private void runJob() {
        try {
            finish(job.run());
        } catch (ReweaveException | InterruptedException | RuntimeException | Error e) {
            fail(e);
        }
    }

    private synchronized void finish(Report result) {
        if (picturesInJob > 0) {
            throw new IllegalStateException("the job left pictures out; in place of from(), seek in the grabber");
        }
        report = result;
        notifyAll();
    }

    private synchronized void fail(Throwable cause) {
        failure = cause;
        notifyAll();
    }

    private synchronized void receive(RawFrame picture) {
        restored.add(picture);
        picturesInJob--;
        notifyAll();
    }

    /** Stops the job, and waits for its thread even if this one is interrupted. */
    @Override
    public void close() {
        thread.interrupt();
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** The job's input. */
    private final class Pictures implements Iterator<RawFrame> {
        @Override
        public boolean hasNext() {
            synchronized (FilterRun.this) {
                try {
                    while (offered == null && !inputEnded) {
                        FilterRun.this.wait();
                    }
                } catch (InterruptedException e) {
                    throw new CancellationException("interrupted");
                }
                return offered != null;
            }
        }

        @Override
        public RawFrame next() {
            synchronized (FilterRun.this) {
                RawFrame picture = requireNonNull(offered);
                offered = null;
                picturesInJob++;
                FilterRun.this.notifyAll();
                return picture;
            }
        }
    }
}
