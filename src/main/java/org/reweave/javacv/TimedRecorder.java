package org.reweave.javacv;

import java.io.IOException;
import java.util.OptionalLong;
import org.bytedeco.javacv.Frame;
import org.bytedeco.javacv.FrameRecorder;

/** Records frames at their timestamps. FFmpeg's recorder only counts them, so sound would drift after a gap. */
final class TimedRecorder {
    /** How late a picture must be, in frames, to leave a gap. Above a half, so that jitter leaves none. */
    private static final double LEAST_GAP = 0.75;

    private final FrameRecorder recorder;

    /** The timestamp, in microseconds, at which the recorder's clock reads 0. */
    private OptionalLong origin = OptionalLong.empty();

    TimedRecorder(FrameRecorder recorder) {
        this.recorder = recorder;
    }

    void drain(FilterRun run) throws IOException, InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        for (Frame frame; (frame = run.pull()) != null; ) {
            if (recorder.getAudioChannels() <= 0) {
                frame.samples = null;
            }
            if (frame.image != null || frame.samples != null) {
                record(frame);
            }
        }
    }

    private void record(Frame frame) throws FrameRecorder.Exception {
        if (origin.isEmpty()) {
            origin = OptionalLong.of(frame.timestamp - recorder.getTimestamp());
        }
        long time = frame.timestamp - origin.getAsLong();
        if (frame.image != null && (time - recorder.getTimestamp()) / 1e6 * recorder.getFrameRate() >= LEAST_GAP) {
            recorder.setTimestamp(time);
        }
        recorder.record(frame);
    }
}
