package org.reweave.javacv;

import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_NONE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bytedeco.javacv.Frame;
import org.bytedeco.javacv.FrameGrabber;
import org.bytedeco.javacv.FrameRecorder;
import org.jspecify.annotations.Nullable;
import org.reweave.Packing;
import org.reweave.RawFrame;
import org.reweave.Report;
import org.reweave.Restoration;
import org.reweave.Reweave;

/**
 * Joins JavaCV's grabbers and recorders to jobs. You start them before, and stop them afterwards.
 *
 * <pre>{@code
 * Report report = JavaCv.restore(grabber, recorder, job -> job.box(Box.of(20, 20, 120, 60)));
 * }</pre>
 *
 * <p>A grabber is read once, so logos and text are found as in a stream. A job counts its times from the first picture,
 * at the grabber's frame rate, or at 25 a second if that has none.
 */
public final class JavaCv {
    private static final double USUAL_RATE = 25;

    private JavaCv() {}

    /**
     * Restores all that a grabber gives into a recorder, and calls both on this thread. Sound is passed on if the
     * recorder has audio channels. Gaps between the pictures' timestamps are kept, as closely as the recorder's rate
     * allows.
     *
     * @param grabber a started grabber
     * @param recorder a started recorder
     * @param setup says what to remove and how, as for a {@link ReweaveFrameFilter}; {@code to} ends an endless grabber
     * @return what the job did
     * @throws IOException the recorder's exception; the grabber's, once all that it gave is recorded; or the filter's
     * @throws InterruptedException on an interrupt; the frames that were still in the job are not recorded
     */
    public static Report restore(FrameGrabber grabber, FrameRecorder recorder, Consumer<Restoration> setup)
            throws IOException, InterruptedException {
        try (FilterRun run = new FilterRun(grabber.getFrameRate(), setup)) {
            TimedRecorder sink = new TimedRecorder(recorder);
            try {
                for (Frame frame; run.report().isEmpty() && (frame = grabber.grab()) != null; ) {
                    run.push(frame, AV_PIX_FMT_NONE);
                    sink.drain(run);
                }
            } catch (FrameGrabber.Exception e) {
                run.endInput();
                sink.drain(run);
                throw e;
            }
            run.endInput();
            sink.drain(run);
            return run.report().orElseThrow(() -> new FrameGrabber.Exception("the grabber gave no picture"));
        }
    }

    /**
     * Starts a job on a grabber's pictures, without their sound, timestamps or fourth channel. The grabber is called on
     * the job's threads. {@code run} throws its failure as an {@link UncheckedIOException}, and an
     * {@link IllegalArgumentException} for a picture that is refused.
     *
     * @param grabber a started grabber
     * @return a job that still needs what to remove, and an output
     */
    public static Restoration remove(FrameGrabber grabber) {
        return Reweave.remove(
                () -> Stream.generate(() -> grab(grabber))
                        .takeWhile(Objects::nonNull)
                        .filter(frame -> frame.image != null)
                        .map(frame -> PixelOrder.of(frame, AV_PIX_FMT_NONE)
                                .read(frame)
                                .colour())
                        .iterator(),
                usable(grabber.getFrameRate()));
    }

    /**
     * Makes an output for any job, which records its pictures in grey or BGR, one after another at the recorder's rate.
     * The recorder is called on the job's threads. {@code run} throws its failure as an {@link UncheckedIOException},
     * and an {@link IllegalArgumentException} for frames in {@link Packing#YUV420}.
     *
     * @param recorder a started recorder
     * @return what to give to {@link Restoration#output(Consumer)}
     */
    public static Consumer<RawFrame> into(FrameRecorder recorder) {
        OutputBuffer output = new OutputBuffer();
        return picture -> {
            if (picture.packing() == Packing.YUV420) {
                throw new IllegalArgumentException("a recorder takes GREY, RGB or BGR frames, not " + picture);
            }
            PixelOrder order = picture.packing() == Packing.GREY ? PixelOrder.GREY : PixelOrder.BGR;
            Frame frame = output.attach(new Frame(), new PixelOrder.Picture(picture, new byte[0]), order);
            frame.type = Frame.Type.VIDEO;
            frame.timestamp = recorder.getTimestamp();
            try {
                recorder.record(frame);
            } catch (FrameRecorder.Exception e) {
                throw new UncheckedIOException(e);
            }
        };
    }

    /** Grabbers that know no rate give 0, NaN, or the 90000 of their clock. */
    static double usable(double frameRate) {
        return frameRate >= 0.001 && frameRate <= 1000 ? frameRate : USUAL_RATE;
    }

    private static @Nullable Frame grab(FrameGrabber grabber) {
        try {
            return grabber.grab();
        } catch (FrameGrabber.Exception e) {
            throw new UncheckedIOException(e);
        }
    }
}
