package org.reweave.media.input;

import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.reweave.image.Frame;
import org.reweave.image.Timing;

/** Gives each decoded picture a time after the last one's, whatever its own says. */
final class FrameTimer {
    private final Timing timing;
    private long frames;
    private long lastTime;
    private long lastDuration;

    FrameTimer(Timing timing) {
        this.timing = timing;
    }

    /** A picture whose time is missing, or not after the last one's, follows the last one. */
    long timeOf(AVFrame picture) {
        long time = picture.best_effort_timestamp();
        return time == AV_NOPTS_VALUE || (frames > 0 && time <= lastTime) ? lastTime + lastDuration : time;
    }

    double secondsOf(AVFrame picture) {
        return timing.seconds(timeOf(picture));
    }

    /** Counts a picture that is left out. */
    void skip(AVFrame picture) {
        lastTime = timeOf(picture);
        lastDuration = picture.duration() > 0 ? picture.duration() : timing.ticksPerFrame();
        frames++;
    }

    /** Counts a picture, and gives its time to the frame that was made of it. */
    void stamp(AVFrame picture, Frame frame) {
        skip(picture);
        frame.setTime(lastTime, lastDuration);
    }
}
