package org.reweave.media.capture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.reweave.image.Rect;

/** The modes of systems that the tests cannot run on, from listings in the form that FFmpeg's demuxers log. */
class CameraModesTest {
    private static final CaptureDevice CAMERA = new CaptureDevice(0, "a camera", "0");

    private static final String MAC = """
            Selected video size (1x1) is not supported by the device.
            Supported modes:
              1080x1920@[1.000000 30.000000]fps
              1920x1080@[15.000000 60.000240]fps
              1920x1080@[14.999993 14.999993]fps
              1280x720@[30.000030 30.000030]fps
              640x480@[1.000000 30.000000]fps
            """;

    private static final String WINDOWS = """
            DirectShow video device options (from video devices)
             Pin "Capture" (alternative pin name "0")
              pixel_format=yuyv422  min s=640x480 fps=5 max s=640x480 fps=30
              pixel_format=yuyv422  min s=1920x1080 fps=5 max s=1920x1080 fps=5 (tv, bt470bg/bt709/unknown, topleft)
              vcodec=h264  min s=1920x1080 fps=5 max s=1920x1080 fps=30
              vcodec=mjpeg  min s=640x480 fps=5 max s=640x480 fps=30
              vcodec=mjpeg  min s=1920x1080 fps=7.5 max s=1920x1080 fps=30
            """;

    private static final CameraRequest FULL_HD = CameraRequest.ANY.withSize(Rect.ofSize(1920, 1080));

    private static Capture onMac(CameraRequest request) {
        return new AvFoundation().capture(CAMERA, request.chooseFrom(AvFoundation.modesIn(MAC)), request);
    }

    private static Capture onWindows(CameraRequest request) {
        return new DirectShow().capture(CAMERA, request.chooseFrom(DirectShow.modesIn(WINDOWS)), request);
    }

    @Test
    void shouldAskAMacForTheTopRateOfAListedMode() {
        assertThat(onMac(CameraRequest.ANY).options())
                .isEqualTo(Map.of("video_size", "1280x720", "framerate", "30.00003"));
        assertThat(onMac(FULL_HD).options()).containsEntry("framerate", "60.00024");
        assertThat(onMac(FULL_HD.withRate(24)).options()).containsEntry("framerate", "14.999993");
        assertThat(onMac(CameraRequest.ANY).url()).isEqualTo("0:none");
        assertThat(onMac(CameraRequest.ANY.withMicrophone("default")).url()).isEqualTo("0:default");
    }

    @Test
    void shouldTellAMacsCamerasFromItsMicrophones() {
        String listing = "AVFoundation video devices:\n[0] Lid Camera\n[1] Capture screen 0\n"
                + "AVFoundation audio devices:\n[0] Headset\n";

        assertThat(AvFoundation.camerasIn(listing))
                .extracting(CaptureDevice::description)
                .containsExactly("Lid Camera", "Capture screen 0");
        assertThat(AvFoundation.microphonesIn(listing)).containsExactly(new CaptureDevice(0, "Headset", "0"));
    }

    @Test
    void shouldTakeRawPicturesOnWindowsOnlyWhereTheyKeepTheRate() {
        assertThat(onWindows(CameraRequest.ANY).options())
                .containsAllEntriesOf(Map.of("video_size", "640x480", "framerate", "30.0", "pixel_format", "yuyv422"));
        assertThat(onWindows(FULL_HD).codec()).contains("mjpeg");
        assertThat(onWindows(FULL_HD).options())
                .containsEntry("framerate", "30.0")
                .doesNotContainKey("pixel_format");
        assertThat(onWindows(FULL_HD.withRate(5)).codec()).isEmpty();
    }
}
