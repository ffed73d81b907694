package org.reweave.media.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.io.Folders;
import org.reweave.testing.Await;
import org.reweave.testing.Film;
import org.reweave.testing.Needs;
import org.reweave.testing.Outcome;
import org.reweave.testing.Peer;
import org.reweave.testing.WebServer;

/** Other players than FFmpeg, on files that are spliced and joined. What they show of the input is the truth. */
@Timeout(180)
class PlayersTest {
    /** The picture's lowest rows tell the time, and the box is elsewhere. */
    private static final String CLOCK = "-vf geq=lum=if(gt(Y\\,79)\\,16+mod(N*37\\,200)\\,p(X\\,Y)):cb=128:cr=128";

    @TempDir
    Path folder;

    private Path input;
    private Path output;

    private void spliceAndJoin(String encoding, String extension) {
        input = Film.make(folder.resolve("in." + extension), 6, encoding, CLOCK, "-c:a aac");
        output = folder.resolve("out." + extension);
        Path pieces = folder.resolve("pieces");
        Folders.make(pieces);
        for (int part = 1; part <= 2; part++) {
            Outcome.reweave(
                            "remove",
                            input,
                            Film.BOX + "@1.4-1.8",
                            Film.BOX + "@4.3-4.6 --encode changed --part",
                            part + "/2",
                            "-o",
                            pieces.resolve(part + "." + extension))
                    .succeeded();
        }
        Outcome.reweave("join", pieces, "-o", output).succeeded();
    }

    private Path resource(String name) throws IOException {
        try (InputStream script = PlayersTest.class.getResourceAsStream("/players/" + name)) {
            Files.copy(script, folder.resolve(name));
        }
        return folder.resolve(name);
    }

    /** Each line is a word, a time in seconds, and the level of the picture or the sound there. */
    private static void assertSameReports(List<String> actual, List<String> expected) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int i = 0; i < actual.size(); i++) {
            String[] ours = actual.get(i).split(" ");
            String[] theirs = expected.get(i).split(" ");
            assertThat(ours[0]).isEqualTo(theirs[0]);
            assertThat(Double.parseDouble(ours[1]))
                    .as(actual.get(i))
                    .isCloseTo(Double.parseDouble(theirs[1]), within(0.003));
            assertThat(Double.parseDouble(ours[2]))
                    .as(actual.get(i))
                    .isCloseTo(Double.parseDouble(theirs[2]), within(4.0));
        }
    }

    @ParameterizedTest
    @CsvSource({Film.X264 + ", mp4", Film.X264 + ", mkv", Film.X265 + ", mp4", Film.X265 + ", mkv"})
    void shouldPlayAndSeekInGStreamer(String encoding, String extension) throws IOException {
        Needs.program("gst-launch-1.0");
        spliceAndJoin(encoding, extension);
        Path script = resource("gstreamer.py");
        Function<Path, List<String>> play = file -> {
            try (Peer player =
                    Peer.start(folder, new ProcessBuilder(Outcome.words("/usr/bin/python3", script, file)))) {
                assertThat(player.status()).as(player.said()).isZero();
                return player.said()
                        .lines()
                        .filter(line -> line.matches("(picture|sound|sought) .*"))
                        .toList();
            }
        };

        List<String> shown = play.apply(output);

        assertThat(shown).filteredOn(line -> line.startsWith("picture")).hasSize(120);
        assertThat(shown).anyMatch(line -> line.startsWith("sound")).anyMatch(line -> line.startsWith("sought"));
        assertSameReports(shown, play.apply(input));
    }

    /** Without a GPU it has no decoder for HEVC. */
    @Test
    void shouldPlayAndSeekInChromium() throws IOException {
        Needs.program("chromium");
        spliceAndJoin(Film.X264, "mp4");
        resource("chromium.html");
        try (WebServer server = WebServer.plain(folder);
                Peer browser = Peer.start(
                        folder,
                        "chromium --headless --disable-gpu --disable-quic --no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update --disable-sync --mute-audio --no-proxy-server",
                        Path.of("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"),
                        System.getProperty("user.name").equals("root") ? "--no-sandbox" : "",
                        Path.of("--user-data-dir=" + folder.resolve("profile")),
                        server.url("chromium.html"))) {
            Function<String, List<String>> report = name -> server.requests().stream()
                    .filter(request -> request.startsWith("GET /report?" + name))
                    .flatMap(request -> Stream.of(
                            URLDecoder.decode(request.split("[ =]")[2], UTF_8).split(",")))
                    .toList();
            Await.until("the browser's report", () -> !report.apply("out.mp4").isEmpty());
            List<ProcessHandle> helpers = browser.process().descendants().toList();
            browser.process().destroy();
            browser.status();
            helpers.forEach(ProcessHandle::destroyForcibly);

            assertThat(report.apply("out.mp4"))
                    .anyMatch(line -> line.startsWith("ended"))
                    .noneMatch(line -> line.startsWith("error"));
            assertSameReports(report.apply("out.mp4"), report.apply("in.mp4"));
        }
    }
}
