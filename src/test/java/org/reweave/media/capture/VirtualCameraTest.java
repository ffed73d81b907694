package org.reweave.media.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.testing.Await;
import org.reweave.testing.Needs;
import org.reweave.testing.Outcome;
import org.reweave.testing.Peer;
import org.reweave.testing.SystemFfmpeg;

/** FFmpeg's own V4L2 and PulseAudio code, on a driver and a sound server that the test provides. */
@Timeout(90)
@Tag("real-time")
class VirtualCameraTest {
    @TempDir
    static Path folder;

    private final Path output = folder.resolve("out.mp4");

    @BeforeAll
    static void buildTheDriver() {
        Needs.program("gcc");
        Needs.file(Path.of("/usr/include/linux/videodev2.h"));
        Outcome.of(new ProcessBuilder(Outcome.words(
                        "gcc -shared -fPIC -Wall -Werror src/test/resources/virtual_camera.c -o",
                        folder.resolve("camera.so"))))
                .succeeded();
        SystemFfmpeg.make(folder.resolve("card.jpg"), "-f lavfi -i testsrc2=size=320x240 -frames:v 1");
    }

    private static Outcome reweave(Object... arguments) {
        ProcessBuilder product = Peer.reweave(arguments);
        product.environment().put("LD_PRELOAD", folder.resolve("camera.so").toString());
        product.environment()
                .put("VIRTUAL_CAMERA_JPEG", folder.resolve("card.jpg").toString());
        product.environment().put("PULSE_SERVER", "unix:" + folder.resolve("socket"));
        return Outcome.of(product);
    }

    private Outcome record(String options) {
        return reweave("remove", options, "camera:0 --box 8,8,16,16 --overwrite --quiet -o", output);
    }

    @ParameterizedTest
    @CsvSource({
        "'', reweave: camera:0 gives 160x120 yuyv422 at 30 frames/s",
        "--camera-size 320x240, reweave: camera:0 gives 320x240 mjpeg at 30 frames/s",
        "--camera-size 320x240 --camera-rate 5, reweave: camera:0 gives 320x240 yuyv422 at 5 frames/s",
        "--camera-size 1280x720 --camera-rate 60, warning: camera:0 gives 320x240 mjpeg at 30 frames/s"
    })
    void shouldTakeTheModeThatKeepsTheRateAndSayWhich(String options, String said) {
        assertThat(record(options + " --to 1").succeeded().err()).contains(said).doesNotContain("lost");
    }

    @Test
    void shouldRecordAMicrophoneInStepWithThePictures() {
        Needs.program("pulseaudio");
        ProcessBuilder pulse = new ProcessBuilder(
                "pulseaudio",
                "-n",
                "--use-pid-file=no",
                "--exit-idle-time=60",
                "--load=module-null-source source_name=quiet",
                "--load=module-native-protocol-unix auth-anonymous=1 socket=" + folder.resolve("socket"));
        pulse.environment().putAll(Map.of("HOME", folder.toString(), "XDG_RUNTIME_DIR", folder.toString()));
        try (Peer server = Peer.start(folder, pulse)) {
            Await.until(
                    "the sound server",
                    () -> Files.exists(folder.resolve("socket"))
                            || !server.process().isAlive());

            assertThat(reweave("devices").succeeded().out())
                    .containsPattern("camera:0 +Virtual camera")
                    .contains("quiet");
            record("--to 6 --microphone").succeeded();
            Outcome absent = record("--microphone absent");
            assertThat(absent.status()).isEqualTo(2);
            assertThat(absent.err()).contains("the microphone 'absent' does not open");
        }
        List<Double> lengths = SystemFfmpeg.probe(output, "", "stream=duration").stream()
                .map(Double::valueOf)
                .toList();
        assertThat(lengths.get(0)).isGreaterThan(2);
        assertThat(lengths.get(1)).isCloseTo(lengths.get(0), within(0.3));
        assertThat(SystemFfmpeg.probe(output, "a", "stream=codec_name")).containsExactly("aac");
    }

    @Test
    void shouldRefuseAMicrophoneBesideAFile() {
        Outcome.reweave(
                        "remove",
                        folder.resolve("card.jpg"),
                        "--microphone --box 1,1,4,4 -o",
                        folder.resolve("out.png"))
                .refused("beside a camera");
    }
}
