package org.reweave.media.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bytedeco.ffmpeg.global.avutil.AV_PICTURE_TYPE_I;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_NV12;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_VULKAN;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_clone;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_hwframe_transfer_data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.reweave.image.Frame;
import org.reweave.image.VideoFormat;
import org.reweave.media.Ffmpeg;
import org.reweave.media.Grading;
import org.reweave.media.NativeFrame;
import org.reweave.testing.Ground;
import org.reweave.testing.Needs;
import org.reweave.testing.Outcome;
import org.reweave.testing.Videos;

/** On lavapipe, Mesa's Vulkan for the CPU, which holds frames but has no encoder. */
class HardwareFramesTest {
    private static final String LAVAPIPE = "llvmpipe";
    private static final VideoFormat FORMAT = Ground.format(96, 64);
    private static final List<Frame> FRAMES = new Ground(1).pan(FORMAT, 4, 2, 0);

    @Test
    void shouldUploadEachFrameWhileTheEncoderHoldsTheEarlierOnes() {
        needLavapipe();
        Encoder.Target target = new Encoder.Target(FORMAT, AV_PIX_FMT_NV12, Grading.NONE);
        try (HardwareFrames device =
                        new HardwareFrames(Codec.named("h264_vulkan").orElseThrow(), Optional.of(LAVAPIPE), target);
                NativeFrame planar = new NativeFrame(FORMAT);
                NativeFrame nv12 = new NativeFrame(FORMAT, AV_PIX_FMT_NV12)) {
            List<AVFrame> held = new ArrayList<>();
            for (Frame frame : FRAMES) {
                AVFrame picture = nv12.convert(planar.load(frame));
                held.add(av_frame_clone(device.upload(picture.pts(held.size()).pict_type(AV_PICTURE_TYPE_I))));
            }
            assertThat(held).extracting(AVFrame::pts).containsExactly(0L, 1L, 2L, 3L);
            assertThat(held)
                    .allMatch(frame -> frame.format() == AV_PIX_FMT_VULKAN && frame.pict_type() == AV_PICTURE_TYPE_I);
            Videos.assertSame(
                    held.stream().map(frame -> download(frame, planar)).toList(), FRAMES);
        }
    }

    @Test
    void shouldGetAsFarAsAskingTheDeviceToEncode(@TempDir Path folder) {
        needLavapipe();
        Path input = Videos.write(folder.resolve("in.y4m"), FRAMES);
        Outcome.reweave(
                        "remove --box 8,8,8,8 --codec h264_vulkan --encoder-device",
                        LAVAPIPE,
                        input,
                        "-o",
                        folder.resolve("out.mkv"))
                .refused("VK_KHR_video_encode_queue");
    }

    private static void needLavapipe() {
        String[] drivers = Path.of("/usr/share/vulkan/icd.d").toFile().list((folder, name) -> name.startsWith("lvp_"));
        Needs.that(drivers != null && drivers.length > 0, "lavapipe");
        Ffmpeg.load();
    }

    private static Frame download(AVFrame onDevice, NativeFrame through) {
        AVFrame picture = av_frame_alloc();
        assertThat(av_hwframe_transfer_data(picture, onDevice, 0)).isZero();
        picture.color_range(onDevice.color_range()).colorspace(onDevice.colorspace());
        Frame frame = new Frame(FORMAT);
        through.export(picture, frame);
        av_frame_free(picture);
        av_frame_free(onDevice);
        return frame;
    }
}
