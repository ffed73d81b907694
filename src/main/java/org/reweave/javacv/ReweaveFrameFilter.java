package org.reweave.javacv;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacv.Frame;
import org.bytedeco.javacv.FrameFilter;
import org.jspecify.annotations.Nullable;
import org.reweave.Report;
import org.reweave.Restoration;

/**
 * A restoration as a JavaCV filter, for one thread at a time.
 *
 * <pre>{@code
 * try (FrameFilter filter = new ReweaveFrameFilter(grabber.getFrameRate(), job -> job.box(Box.of(20, 20, 120, 60)))) {
 *     filter.start();
 *     Frame grabbed;
 *     do {
 *         grabbed = grabber.grab();
 *         filter.push(grabbed); // The last is null, which ends the stream.
 *         for (Frame frame; (frame = filter.pull()) != null; ) {
 *             recorder.record(frame);
 *         }
 *     } while (grabbed != null);
 * }
 * }</pre>
 *
 * <p>Every frame comes out in the order in which it went in, with its timestamp. Pictures keep their order of channels,
 * and their fourth channel as it is. Sound and data wait for the pictures before them, until a thousand such frames
 * wait. The delay is the job's {@linkplain Restoration#lookahead lookahead}, and a few frames more. None is dropped:
 * for a camera, {@link org.reweave.Preset#LIVE} is the fastest and has no lookahead.
 *
 * <p>Of the inherited settings, two count. {@link #setFrameRate} is read by {@link #start}. {@link #setPixelFormat}
 * gives FFmpeg's format of pictures that carry none, such as clones or OpenCV's BGRA.
 */
public final class ReweaveFrameFilter extends FrameFilter {
    private final Consumer<Restoration> setup;
    private @Nullable FilterRun run;

    /**
     * Makes a filter that is yet to be started.
     *
     * @param frameRate the pictures a second, by which the job counts its times from the first picture; 25 is taken for
     *     one that is not from 0.001 to 1000, as from a grabber that knows none
     * @param setup says what to remove and how, at each {@link #start}. It may add outputs. After the time given to
     *     {@code to}, frames are discarded. It must not call {@code from}: the stream would fail at its end.
     */
    public ReweaveFrameFilter(double frameRate, Consumer<Restoration> setup) {
        this.frameRate = frameRate;
        this.setup = requireNonNull(setup);
        pixelFormat = avutil.AV_PIX_FMT_NONE;
    }

    /**
     * Begins a stream. The job runs from the first picture on, so a later call reports what is wrong with it.
     *
     * @throws FrameFilter.Exception if the filter is started already
     */
    @Override
    public void start() throws FrameFilter.Exception {
        if (run != null) {
            throw new FrameFilter.Exception("the filter is started already; call stop() first");
        }
        run = new FilterRun(frameRate, setup);
    }

    /**
     * Copies a frame in, and waits while the job is behind.
     *
     * @param frame a picture, sound or data; or null, which ends the stream
     * @throws FrameFilter.Exception if the picture is of a kind that is refused, if hundreds of frames have not been
     *     pulled, on an interrupt, or if the job has failed; the cause is then the job's exception
     */
    @Override
    public void push(@Nullable Frame frame) throws FrameFilter.Exception {
        try {
            if (frame == null) {
                started().endInput();
            } else {
                started().push(frame, pixelFormat);
            }
        } catch (InterruptedException e) {
            throw interrupted(e);
        }
    }

    /**
     * Takes the next frame. Its picture's memory is reused by the next call, as is usual in JavaCV.
     *
     * @return null if none is ready. After {@code push(null)} it waits instead, and is null only once the job ends.
     * @throws FrameFilter.Exception on an interrupt, or if the job has failed; the cause is then the job's exception
     */
    @Override
    public @Nullable Frame pull() throws FrameFilter.Exception {
        try {
            return started().pull();
        } catch (InterruptedException e) {
            throw interrupted(e);
        }
    }

    /**
     * What the job did.
     *
     * @return nothing before the stream's last frame is restored, after {@link #stop}, or if there was no picture
     */
    public Optional<Report> report() {
        return Optional.ofNullable(run).flatMap(FilterRun::report);
    }

    /** Ends the job and its threads, and discards what has not been pulled. The filter can be started again. */
    @Override
    public void stop() {
        if (run != null) {
            run.close();
            run = null;
        }
    }

    /** The same as {@link #stop}. */
    @Override
    public void release() {
        stop();
    }

    private FilterRun started() throws FrameFilter.Exception {
        if (run == null) {
            throw new FrameFilter.Exception("the filter is not started; call start() first");
        }
        return run;
    }

    private static FrameFilter.Exception interrupted(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return new FrameFilter.Exception("interrupted", cause);
    }
}
