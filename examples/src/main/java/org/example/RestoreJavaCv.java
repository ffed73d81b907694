package org.example;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_H264;
import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_ERROR;

import java.io.IOException;
import org.bytedeco.javacv.FFmpegFrameGrabber;
import org.bytedeco.javacv.FFmpegFrameRecorder;
import org.bytedeco.javacv.FFmpegLogCallback;
import org.bytedeco.javacv.Frame;
import org.bytedeco.javacv.FrameFilter;
import org.bytedeco.javacv.FrameGrabber;
import org.bytedeco.javacv.FrameRecorder;
import org.reweave.Box;
import org.reweave.javacv.ReweaveFrameFilter;

/** Removes a logo in the usual loop from a JavaCV grabber to a recorder. {@code JavaCv.restore} is such a loop. */
public final class RestoreJavaCv {
    private static final Box LOGO = Box.of(504, 36, 92, 52);

    private RestoreJavaCv() {}

    public static void main(String[] args) throws IOException {
        FFmpegLogCallback.setLevel(AV_LOG_ERROR);
        try (FrameGrabber grabber = new FFmpegFrameGrabber("../demo-videos/town.mp4")) {
            grabber.start();
            try (FrameRecorder recorder = recorderFor(grabber);
                    FrameFilter filter = new ReweaveFrameFilter(grabber.getFrameRate(), job -> job.box(LOGO))) {
                recorder.start();
                filter.start();
                Frame grabbed;
                do {
                    grabbed = grabber.grab();
                    filter.push(grabbed); // The last is null, which brings out the frames that are still inside.
                    for (Frame frame; (frame = filter.pull()) != null; ) {
                        recorder.record(frame);
                    }
                } while (grabbed != null);
                System.out.println("wrote " + recorder.getFrameNumber() + " frames to target/town-javacv.mp4");
            }
        }
    }

    private static FrameRecorder recorderFor(FrameGrabber grabber) {
        FrameRecorder recorder = new FFmpegFrameRecorder(
                "target/town-javacv.mp4",
                grabber.getImageWidth(),
                grabber.getImageHeight(),
                grabber.getAudioChannels());
        recorder.setFrameRate(grabber.getFrameRate());
        recorder.setVideoCodec(AV_CODEC_ID_H264);
        recorder.setVideoBitrate(4_000_000);
        return recorder;
    }
}
