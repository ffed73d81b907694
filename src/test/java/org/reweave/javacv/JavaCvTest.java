package org.reweave.javacv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_FFV1;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_PCM_S16LE;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_BGRA;
import static org.bytedeco.ffmpeg.global.avutil.av_get_pix_fmt;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.bytedeco.javacv.FFmpegFrameGrabber;
import org.bytedeco.javacv.FFmpegFrameRecorder;
import org.bytedeco.javacv.Frame;
import org.bytedeco.javacv.FrameGrabber;
import org.bytedeco.javacv.FrameRecorder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.Packing;
import org.reweave.RawFrame;
import org.reweave.Reweave;
import org.reweave.testing.SystemFfmpeg;

@Timeout(120)
class JavaCvTest {
    private static final int FRAMES = 20;

    @TempDir
    Path folder;

    private FrameRecorder recorder(String name, int audioChannels) throws IOException {
        FrameRecorder recorder =
                new FFmpegFrameRecorder(folder.resolve(name).toFile(), Pan.WIDTH, Pan.HEIGHT, audioChannels);
        recorder.setVideoCodec(AV_CODEC_ID_FFV1);
        recorder.setPixelFormat(AV_PIX_FMT_BGRA);
        recorder.setFrameRate(25);
        recorder.setAudioCodec(AV_CODEC_ID_PCM_S16LE);
        recorder.start();
        return recorder;
    }

    /** The pan without loss, with a tone, and with a gap of five frames after the tenth. */
    private Path clip() throws IOException {
        try (FrameRecorder recorder = recorder("silent.mkv", 0)) {
            Pan pan = new Pan(3);
            for (int i = 0; i < FRAMES; i++) {
                recorder.setFrameNumber(i < 10 ? i : i + 5);
                recorder.record(pan.draw(i));
            }
        }
        return SystemFfmpeg.make(
                folder.resolve("in.mkv"),
                "-i",
                folder.resolve("silent.mkv"),
                SystemFfmpeg.TONE,
                "-c:v copy -c:a pcm_s16le");
    }

    private static FrameGrabber grabber(Path file, String pixelFormat) throws IOException {
        FrameGrabber grabber = new FFmpegFrameGrabber(file.toFile());
        grabber.setPixelFormat(av_get_pix_fmt(pixelFormat));
        grabber.start();
        return grabber;
    }

    private List<Frame> pictures(String name) throws IOException {
        List<Frame> pictures = new ArrayList<>();
        try (FrameGrabber grabber = grabber(folder.resolve(name), "bgr24")) {
            for (Frame frame; (frame = grabber.grab()) != null; ) {
                if (frame.image != null) {
                    pictures.add(frame.clone());
                }
            }
        }
        return pictures;
    }

    private void assertRestored(String name) throws IOException {
        List<Frame> pictures = pictures(name);
        assertThat(pictures).hasSize(FRAMES);
        for (int i = 0; i < FRAMES; i++) {
            Pan.assertRestored(pictures.get(i), i, 3, -1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"bgr24", "rgb24", "rgba", "bgra", "argb", "abgr", "rgb0", "bgr0", "0rgb", "0bgr"})
    void shouldRestoreFromGrabberToRecorderWithSoundAndTimes(String pixelFormat) throws Exception {
        Path in = clip();
        try (FrameGrabber grabber = grabber(in, pixelFormat);
                FrameRecorder recorder = recorder("out.mkv", 1)) {
            assertThat(JavaCv.restore(grabber, recorder, job -> job.box(Pan.BOX))
                            .frames())
                    .isEqualTo(FRAMES);
        }

        assertRestored("out.mkv");
        Path out = folder.resolve("out.mkv");
        assertThat(SystemFfmpeg.probe(out, "v", "packet=pts_time"))
                .isEqualTo(SystemFfmpeg.probe(in, "v", "packet=pts_time"))
                .endsWith("0.960000");
        assertThat(SystemFfmpeg.checksum(out, "-vn")).isEqualTo(SystemFfmpeg.checksum(in, "-vn"));
    }

    @Test
    void shouldLeaveSoundOutForARecorderWithoutAny() throws Exception {
        try (FrameGrabber grabber = grabber(clip(), "bgr24");
                FrameRecorder recorder = recorder("out.mkv", 0)) {
            JavaCv.restore(grabber, recorder, job -> job.box(Pan.BOX));
        }
        assertRestored("out.mkv");
    }

    @Test
    void shouldTakeAGrabberAsAJobsSource() throws Exception {
        try (FrameGrabber grabber = grabber(clip(), "bgr24")) {
            JavaCv.remove(grabber)
                    .box(Pan.BOX)
                    .codec("ffv1")
                    .lossless()
                    .output(folder.resolve("out.mkv"))
                    .run();
        }
        assertRestored("out.mkv");
    }

    @Test
    void shouldTakeARecorderAsAJobsSink() throws Exception {
        try (FrameRecorder recorder = recorder("out.mkv", 0)) {
            Reweave.remove(clip()).box(Pan.BOX).output(JavaCv.into(recorder)).run();
            assertThatThrownBy(() -> JavaCv.into(recorder).accept(RawFrame.of(Packing.YUV420, 2, 2, new byte[6])))
                    .hasMessageContaining("YUV420");
        }
        assertRestored("out.mkv");
    }

    @Test
    void shouldRefuseRawPlanarPictures() throws Exception {
        try (FrameGrabber grabber = new FFmpegFrameGrabber("demo-videos/town.mp4");
                FrameRecorder recorder = recorder("out.mkv", 0)) {
            grabber.setImageMode(FrameGrabber.ImageMode.RAW);
            grabber.start();
            assertThatThrownBy(() -> JavaCv.restore(grabber, recorder, job -> job.box(Pan.BOX)))
                    .hasMessageContainingAll("yuv420p", "ImageMode.COLOR");
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, Double.NaN, 90_000})
    void shouldEndAnEndlessGrabberWithoutARateAtTheJobsEnd(double rate) throws Exception {
        FrameGrabber camera = new Camera(Integer.MAX_VALUE);
        camera.setFrameRate(rate);
        try (FrameRecorder recorder = recorder("out.mkv", 0)) {
            JavaCv.restore(camera, recorder, job -> job.box(Pan.BOX).to(Duration.ofMillis(40 * FRAMES)));
        }
        assertRestored("out.mkv");
    }

    @Test
    void shouldRecordAllThatAFailingGrabberGave() throws Exception {
        try (FrameRecorder recorder = recorder("out.mkv", 0)) {
            assertThatThrownBy(() -> JavaCv.restore(new Camera(FRAMES), recorder, job -> job.box(Pan.BOX)))
                    .isInstanceOf(FrameGrabber.Exception.class)
                    .hasMessage("unplugged");
        }
        assertRestored("out.mkv");
    }

    @Test
    void shouldThrowAGrabbersAndARecordersFailureFromRun() {
        assertThatThrownBy(JavaCv.remove(new Camera(3)).box(Pan.BOX).output(frame -> {})::run)
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining("unplugged");
        FrameRecorder unstarted =
                new FFmpegFrameRecorder(folder.resolve("out.mkv").toFile(), 2, 2);
        assertThatThrownBy(JavaCv.remove(new Camera(1000)).box(Pan.BOX).output(JavaCv.into(unstarted))::run)
                .hasCauseInstanceOf(FrameRecorder.Exception.class);
    }

    @Test
    void shouldStopOnAnInterrupt() throws Exception {
        Thread caller = Thread.currentThread();
        try (FrameRecorder recorder = recorder("out.mkv", 0)) {
            assertThatThrownBy(() -> JavaCv.restore(
                            new Camera(Integer.MAX_VALUE),
                            recorder,
                            job -> job.box(Pan.BOX).output(frame -> caller.interrupt())))
                    .isInstanceOf(InterruptedException.class);
        } finally {
            Thread.interrupted();
        }
    }

    /** Gives the pan, and fails after so many frames. */
    private static final class Camera extends FrameGrabber {
        private final Pan pan = new Pan(3);
        private final int frames;

        Camera(int frames) {
            this.frames = frames;
        }

        @Override
        public Frame grab() throws FrameGrabber.Exception {
            if (frameNumber == frames) {
                throw new FrameGrabber.Exception("unplugged");
            }
            return pan.draw(frameNumber++);
        }

        @Override
        public void start() {}

        @Override
        public void stop() {}

        @Override
        public void trigger() {}

        @Override
        public void release() {}
    }
}
