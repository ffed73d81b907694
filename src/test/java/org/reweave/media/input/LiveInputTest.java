package org.reweave.media.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.fault.BadInputException;
import org.reweave.image.TimeMark;
import org.reweave.io.Location;
import org.reweave.io.OutputPolicy;
import org.reweave.media.capture.Cameras;
import org.reweave.media.capture.Capture;
import org.reweave.media.output.Encoding;
import org.reweave.media.output.Output;
import org.reweave.media.output.Recording;
import org.reweave.pipeline.Excerpt;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Measurements;
import org.reweave.pipeline.Pipeline;
import org.reweave.pipeline.Stage;
import org.reweave.pipeline.Trim;
import org.reweave.pipeline.View;
import org.reweave.testing.Await;
import org.reweave.testing.Loopback;
import org.reweave.testing.Needs;
import org.reweave.testing.Outcome;
import org.reweave.testing.Peer;
import org.reweave.testing.SystemFfmpeg;
import org.reweave.testing.Videos;

@Timeout(90)
@Tag("real-time")
class LiveInputTest {
    private static final String REMOVE = "--box 8,8,24,16 --quiet";

    @TempDir
    Path folder;

    private final int port = Loopback.freePort();

    private Path output() {
        return folder.resolve("out.mkv");
    }

    private static double[] times(Path file, String stream) {
        return SystemFfmpeg.probe(file, stream, "packet=pts_time").stream()
                .mapToDouble(Double::parseDouble)
                .sorted()
                .toArray();
    }

    private void assertRecorded(double seconds) {
        double[] pictures = times(output(), "v");
        double[] sound = times(output(), "a");
        assertThat(pictures[pictures.length - 1]).isGreaterThan(seconds);
        assertThat(sound[sound.length - 1]).isCloseTo(pictures[pictures.length - 1], within(0.7));
        assertThat(Videos.read(output())).hasSize(pictures.length);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-f mpegts udp://127.0.0.1:PORT?pkt_size=1316 | udp://127.0.0.1:PORT",
                "-f mpegts srt://127.0.0.1:PORT?mode=listener&passphrase=0123456789 | srt://127.0.0.1:"
                        + "PORT?passphrase=0123456789",
                "-f mpegts -listen 1 http://127.0.0.1:PORT/live | http://127.0.0.1:PORT/live"
            })
    void shouldRecordAStream(String sending, String url) {
        try (Peer sender = Peer.start(folder, Peer.LIVE_CARD, sending.replace("PORT", "" + port))) {
            Outcome.reweave("remove", url.replace("PORT", "" + port), REMOVE, "--to 6 -o", output())
                    .succeeded();

            assertThat(sender.said()).doesNotContain("not found");
            assertRecorded(1);
        }
    }

    @Test
    void shouldRecordAndFillEveryFrameFromTheFirstInANewProcess() {
        String url = "tcp://127.0.0.1:" + port;
        try (Peer sender = Peer.start(
                        folder,
                        Peer.LIVE_CARD,
                        "-vf drawbox=color=gray:t=fill,drawbox=10:10:20:12:white:fill -f mpegts",
                        url + "?listen=1");
                Peer product = Peer.start(folder, Peer.reweave("remove", url, REMOVE, "--to 7 -o", output()))) {
            assertThat(product.status()).as(product.said() + sender.said()).isZero();
            assertThat(product.said()).doesNotContain("dropped");
        }
        assertThat(Videos.read(output()))
                .hasSizeBetween(139, 140)
                .allSatisfy(frame -> assertThat(frame.plane(0).get(20, 16)).isBetween(115, 135));
    }

    @Test
    void shouldRecordFromAnRtspServer() {
        Needs.file(Path.of("/usr/bin/python3"));
        Path script = Path.of("src/test/resources/rtsp_server.py").toAbsolutePath();
        try (Peer server = Peer.start(folder, new ProcessBuilder("/usr/bin/python3", script.toString(), "" + port))) {
            Await.until(
                    "the server",
                    () -> !server.said().isEmpty() || !server.process().isAlive());
            Needs.that(server.said().contains("ready"), "GStreamer's RTSP server: " + server.said());

            Outcome.reweave("remove", "rtsp://127.0.0.1:" + port + "/card", REMOVE, "--to 6 -o", output())
                    .succeeded();

            assertRecorded(1);
        }
    }

    @Test
    void shouldRestreamThroughAnRtmpServerAndReadItsPlaylist() throws IOException {
        Needs.file(Path.of("/usr/lib/nginx/modules/ngx_rtmp_module.so"));
        int web = Loopback.freePort();
        Path settings = Files.writeString(
                folder.resolve("nginx.conf"),
                Files.readString(Path.of("src/test/resources/nginx.conf"))
                        .replace("RTMP_PORT", "" + port)
                        .replace("HTTP_PORT", "" + web));
        String rtmp = "rtmp://127.0.0.1:" + port + "/live/";
        try (Peer server = Peer.start(
                folder, new ProcessBuilder(Outcome.words("/usr/sbin/nginx -e stderr -p", folder, "-c", settings)))) {
            Loopback.awaitTcp(port);
            try (Peer sender = Peer.start(folder, Peer.LIVE_CARD, "-f flv", rtmp + "in")) {
                CompletableFuture<Outcome> relay =
                        Outcome.inBackground("remove", rtmp + "in", REMOVE, "--to 14 -o", rtmp + "out");
                Await.until("a playlist", () -> Files.exists(folder.resolve("hls/out.m3u8")));

                Outcome.reweave("remove", "http://127.0.0.1:" + web + "/hls/out.m3u8", REMOVE, "--to 6 -o", output())
                        .succeeded();

                relay.join().succeeded();
                assertThat(sender.said() + server.said()).doesNotContain("emerg");
                assertRecorded(1);
            }
        }
    }

    @Test
    void shouldGoOnAfterADropAndAChangeOfSizeAndEndOnASignal() {
        String url = "tcp://127.0.0.1:" + port;
        Path stats = folder.resolve("stats.json");
        try (Peer product = Peer.start(folder, Peer.reweave("remove", url, REMOVE, "--stats", stats, "-o", output()))) {
            for (String change : List.of("-t 7", "-t 3 -s 320x240 -output_ts_offset 9000")) {
                try (Peer sender = Peer.start(folder, Peer.LIVE_CARD, change, "-f mpegts", url + "?listen=1")) {
                    assertThat(sender.status()).isZero();
                }
            }
            Await.until("the second loss", () -> product.said().split("connecting again", -1).length == 3);
            product.process().destroy();

            assertThat(product.status()).as(product.said()).isZero();
            assertThat(product.said()).contains("size changes to 320x240");
        }
        assertThat(stats).content().contains("\"reconnections\": 1");
        assertRecorded(5);
        assertThat(times(output(), "v")[times(output(), "v").length - 1]).isLessThan(11);
    }

    @Test
    void shouldSayThatASilentSourceStalled() {
        String url = "udp://127.0.0.1:" + port;
        try (Peer product = Peer.start(folder, Peer.reweave("remove", url, REMOVE, "-o", output()))) {
            try (Peer sender = Peer.start(folder, Peer.LIVE_CARD, "-f mpegts", url)) {
                Await.until(
                        "a recording",
                        () -> output().toFile().length() > 0
                                || !sender.process().isAlive());
            }
            Await.until("the loss", () -> product.said().contains("connecting again"));

            assertThat(product.said()).contains("it stalled");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"mp4", "mkv", "ts"})
    void shouldLeaveARecordingThatPlaysAfterAKill(String extension) {
        String url = "udp://127.0.0.1:" + port;
        Path recording = folder.resolve("out." + extension);
        try (Peer sender = Peer.start(folder, Peer.LIVE_CARD, "-f mpegts", url);
                Peer product = Peer.start(folder, Peer.reweave("remove", url, REMOVE, "-o", recording))) {
            Await.until(
                    "a recording",
                    () -> recording.toFile().length() > 150_000
                            || !product.process().isAlive());
            assertThat(product.process().isAlive())
                    .as(product.said() + sender.said())
                    .isTrue();
        }

        assertThat(Videos.read(recording).size()).isGreaterThan(15);
    }

    @Test
    void shouldSayThatASourceNeverAnsweredAndHideItsSecrets() {
        Outcome outcome = Outcome.reweave(
                "remove",
                "rtsp://admin:hunter2@127.0.0.1:" + port + "/cam?token=sesame",
                REMOVE,
                "--debug --timeout 1 -o",
                output());

        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err())
                .contains("rtsp://admin:***@127.0.0.1", "connection refused", "--timeout")
                .doesNotContain("hunter2", "sesame");
        assertThat(output()).doesNotExist();
    }

    @Test
    void shouldDropACamerasFramesRatherThanFallBehind() throws InterruptedException {
        try {
            Cameras.load();
        } catch (BadInputException missing) {
            Needs.that(false, missing.getMessage());
        }
        InputAddress camera = InputAddress.of(
                new Location.Camera(0),
                new Capture(
                        "lavfi", "testsrc2=size=64x48:rate=50,format=yuyv422,realtime", Map.of(), Optional.empty()));
        Trim threeSeconds = new Trim(TimeMark.START, new TimeMark.Seconds(3));
        ReadOptions reading =
                new ReadOptions(1, Duration.ofSeconds(20), threeSeconds, Access.plain(warning -> {}), warning -> {});
        Path raw = folder.resolve("out.y4m");
        try (Pipeline pipeline = new Pipeline(LiveInput.open(camera, reading))) {
            pipeline.add(new Stage() {
                @Override
                public String name() {
                    return "slow";
                }

                @Override
                public void process(FrameWindow frames) {
                    LockSupport.parkNanos(100_000_000);
                }
            });
            Recording live = new Recording(
                    Optional.empty(), OutputPolicy.Writing.IN_PLACE, Excerpt.WHOLE, Optional.empty(), Optional.empty());
            pipeline.add(new Output(raw, Encoding.LOSSLESS, new OutputPolicy(OutputPolicy.Existing.KEEP), warning -> {})
                    .open(View.result(pipeline.source().format()), live));

            Measurements measured = pipeline.run(frames -> {});

            assertThat(measured.frames() + measured.drops()).isEqualTo(150);
            assertThat(measured.drops()).isGreaterThan(75);
        }
        assertThat(Videos.read(raw).size())
                .as("frames, with repeats for the dropped ones")
                .isBetween(110, 150);
    }
}
