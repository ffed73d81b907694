package org.reweave.media.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.testing.Await;
import org.reweave.testing.Loopback;
import org.reweave.testing.Needs;
import org.reweave.testing.Outcome;
import org.reweave.testing.Peer;
import org.reweave.testing.SystemFfmpeg;
import org.reweave.testing.Videos;

@Timeout(90)
@Tag("real-time")
class LiveOutputTest {
    private static final String REMOVE = "--box 8,8,24,16 --quiet";

    @TempDir
    Path folder;

    private final int port = Loopback.freePort();
    private Path input;

    @BeforeEach
    void makeInput() {
        input = SystemFfmpeg.make(
                folder.resolve("in.mp4"),
                "-f lavfi -i testsrc2=size=96x64:rate=10:duration=3 -f lavfi -i sine=duration=3");
    }

    @ParameterizedTest
    @CsvSource({"udp://127.0.0.1:PORT, ?timeout=4000000", "srt://127.0.0.1:PORT, ?mode=listener"})
    void shouldStreamAFile(String url, String listening) {
        Path copy = folder.resolve("copy.ts");
        String address = url.replace("PORT", "" + port);
        try (Peer receiver =
                Peer.start(folder, "ffmpeg -v error -nostdin -i", address + listening, "-frames:v 20 -c copy", copy)) {
            Loopback.awaitUdp(port);

            Outcome.reweave("remove", input, REMOVE, "-o", address).succeeded();

            assertThat(receiver.status()).as(receiver.said()).isZero();
        }
        assertThat(Videos.read(copy)).hasSize(20);
    }

    @Test
    void shouldRecordBesideADeadOutputAndHideItsKey() {
        Path stats = folder.resolve("stats.json");
        Path output = folder.resolve("out.mkv");
        String dead = "rtmp://127.0.0.1:" + port + "/live/sesame";

        Outcome outcome = Outcome.reweave("remove", input, REMOVE, "--stats", stats, "-o", dead, "-o", output)
                .succeeded();

        assertThat(Videos.read(output)).hasSize(30);
        assertThat(outcome.err() + Await.text(stats))
                .contains("/live/***", "nothing reached")
                .doesNotContain("sesame");
        assertThat(Outcome.reweave("remove", input, REMOVE, "--to 1 -o", dead).status())
                .isEqualTo(1);
    }

    @Test
    void shouldConnectAgainAfterAReceiverLeaves() {
        Path longer = SystemFfmpeg.make(folder.resolve("long.mp4"), "-stream_loop 2 -i", input, "-c copy");
        String url = "tcp://127.0.0.1:" + port;
        CompletableFuture<Outcome> sender = Outcome.inBackground("remove", longer, REMOVE, "-o", url);

        for (String name : List.of("first.ts", "second.ts")) {
            SystemFfmpeg.make(
                    folder.resolve(name), "-analyzeduration 300000 -i", url + "?listen=1", "-frames:v 5 -c copy");
            assertThat(Videos.read(folder.resolve(name))).hasSize(5);
        }

        assertThat(sender.join().succeeded().err()).contains("trying again");
    }

    @Test
    void shouldWriteAPlaylist() {
        Path playlist = folder.resolve("web/100% live.m3u8");

        Outcome.reweave("remove", input, REMOVE, "-o", playlist).succeeded();

        assertThat(playlist).content().contains("100_ live-0001.ts", "#EXT-X-ENDLIST");
        assertThat(Videos.read(playlist)).hasSize(30);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mp4", "mkv"})
    void shouldRollSegmentsWithNoFrameLostOrDoubled(String extension) {
        Path whole = folder.resolve("whole.y4m");

        Outcome.reweave("remove", input, REMOVE, "--lossless -o", whole).succeeded();
        Outcome.reweave(
                        "remove",
                        input,
                        REMOVE,
                        "--lossless --codec h264 --segment 1.2s -o",
                        folder.resolve("part." + extension))
                .succeeded();

        List<Path> parts = IntStream.rangeClosed(1, 3)
                .mapToObj(n -> folder.resolve("part-000" + n + "." + extension))
                .toList();
        assertThat(parts.stream().map(part -> Videos.read(part).size())).containsExactly(12, 12, 6);
        Videos.assertSame(
                parts.stream().flatMap(part -> Videos.read(part).stream()).toList(), Videos.read(whole));
        assertThat(parts.stream()
                        .mapToInt(part ->
                                SystemFfmpeg.probe(part, "a", "packet=size").size())
                        .sum())
                .isEqualTo(SystemFfmpeg.probe(input, "a", "packet=size").size());
    }

    @Test
    void shouldSitInAPipe() throws IOException, InterruptedException {
        Needs.program("ffmpeg");
        Path copy = folder.resolve("copy.mkv");
        List<Process> chain = ProcessBuilder.startPipeline(List.of(
                new ProcessBuilder(Outcome.words("ffmpeg -v error -nostdin -i", input, "-c copy -f nut -")),
                Peer.reweave("remove -", REMOVE, "-o -"),
                new ProcessBuilder(Outcome.words("ffmpeg -v error -i - -c copy", copy))));
        try {
            for (Process process : chain) {
                assertThat(process.waitFor()).isZero();
            }
        } finally {
            chain.forEach(Process::destroyForcibly);
        }
        assertThat(Videos.read(copy)).hasSize(30);
        assertThat(SystemFfmpeg.probe(copy, "a", "stream=codec_name")).containsExactly("aac");
    }
}
