package org.reweave.media.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.image.Rect;
import org.reweave.testing.Outcome;
import org.reweave.testing.SystemFfmpeg;
import org.reweave.testing.Videos;
import org.reweave.testing.WebServer;
import org.reweave.testing.WebServer.Reply;

/** Files and playlists on a web server. */
@Timeout(60)
class WebInputTest {
    private static final String CARD = "-f lavfi -i testsrc2=size=160x120:rate=10:duration=8";
    private static final String TWO_QUALITIES =
            CARD + " -f lavfi -i sine=duration=8 -map 0:v -map 1:a -map 0:v -map 1:a"
                    + " -s:v:0 80x60 -c:v libx264 -g 10 -b:v:0 50k -b:v:1 400k -c:a aac";

    @TempDir
    Path folder;

    private WebServer server;

    @BeforeEach
    void serve() {
        server = WebServer.plain(folder);
    }

    @AfterEach
    void stop() throws IOException {
        server.close();
    }

    private Path output() {
        return folder.resolve("out.mkv");
    }

    private Outcome remove(String name, Object... options) {
        return Outcome.reweave(Stream.concat(
                        Stream.of("remove", server.url(name), "--box 8,8,16,16 --preset live --quiet -o", output()),
                        Stream.of(options))
                .toArray());
    }

    private void makeFile(String name) {
        SystemFfmpeg.make(folder.resolve(name), CARD, "-c:v libx264 -qp 10 -g 10 -movflags faststart");
    }

    private void makePlaylists() {
        SystemFfmpeg.make(
                folder.resolve("v%v.m3u8"),
                TWO_QUALITIES,
                "-f hls -hls_time 1 -hls_playlist_type vod -master_pl_name master.m3u8 -var_stream_map",
                Path.of("v:0,a:0,name:low v:1,a:1,name:high"));
    }

    /** The named file gets these replies in turn, and then the last for good. */
    private void reply(String file, String replies) {
        Deque<Reply> left =
                Stream.of(replies.split(" ")).map(Reply::valueOf).collect(Collectors.toCollection(ArrayDeque::new));
        server.replying(name -> !name.equals(file) ? Reply.WHOLE : left.size() > 1 ? left.remove() : left.element());
    }

    @ParameterizedTest
    @CsvSource({
        "in.mp4, DROPPED WHOLE",
        "in.mkv, DROPPED WHOLE",
        "in.mp4, DROPPED BUSY WHOLE",
        "in.mp4, STALLED WHOLE",
        "in.mkv, WHOLE_WITHOUT_LENGTH",
        "in.ts, WHOLE_WITHOUT_RANGES"
    })
    void shouldReadEveryFrameOnceThoughTheConnectionDrops(String name, String replies) {
        makeFile(name);
        reply(name, replies);

        assertThat(remove(name, "--lossless --timeout 3").succeeded().err()).doesNotContain("warning");
        Videos.assertSameOutside(new Rect(8, 8, 16, 16), Videos.read(output()), Videos.read(folder.resolve(name)));
    }

    @ParameterizedTest
    @CsvSource({
        "in.mp4, DROPPED GONE, could not be resumed",
        "in.mkv, DROPPED GONE, could not be resumed",
        "in.mp4, STALLED, beyond frame",
        "in.mp4, DROPPED_WITHOUT_RANGES, cannot resume",
        "in.ts, DROPPED_WITHOUT_RANGES, cannot resume",
        "in.mkv, DROPPED_WITHOUT_LENGTH, that it promises"
    })
    void shouldFailAndKeepTheEarlierOutputIfItCannotResume(String name, String replies, String cause)
            throws IOException {
        makeFile(name);
        reply(name, replies);
        Files.writeString(output(), "earlier");

        Outcome outcome = remove(name, "--overwrite --timeout 2");

        assertThat(outcome.status()).as(outcome.err()).isEqualTo(1);
        assertThat(outcome.err()).contains(cause);
        assertThat(output()).hasContent("earlier");
    }

    @Test
    void shouldFetchOnlyTheBestVariantWithTheUsersOptions() {
        makePlaylists();

        Outcome outcome =
                remove("master.m3u8", "--input-option user_agent=tester").succeeded();

        assertThat(outcome.err()).doesNotContain("track");
        assertThat(SystemFfmpeg.probe(output(), "", "stream=codec_type,width"))
                .containsExactly("video", "160", "audio");
        assertThat(Videos.read(output())).hasSize(80);
        assertThat(server.requests())
                .noneMatch(request -> request.contains("low"))
                .allMatch(request -> request.contains("User-Agent: tester"));
        assertThat(server.requests().subList(1, server.requests().size()))
                .isNotEmpty()
                .allMatch(request -> request.contains("visitor=7"));
    }

    @Test
    void shouldFindPiecesWhereARedirectionLed() throws IOException {
        makePlaylists();
        Files.writeString(
                Files.createDirectory(folder.resolve("old")).resolve("show.redirect"), server.url("master.m3u8"));

        remove("old/show.redirect?as=.m3u8").succeeded();

        assertThat(Videos.read(output())).hasSize(80);
    }

    @Test
    void shouldTakeTheNextVariantIfTheBestIsGone() {
        makePlaylists();
        reply("vhigh.m3u8", "GONE");

        assertThat(remove("master.m3u8").succeeded().err()).contains("number 2 of 2 is taken");
        assertThat(SystemFfmpeg.probe(output(), "v", "stream=width")).containsExactly("80");
    }

    @ParameterizedTest
    @CsvSource({
        "DROPPED WHOLE, 0",
        "BUSY BUSY WHOLE, 0",
        "GONE, 1",
        "WHOLE_CHUNKED, 0",
        "WHOLE_WITHOUT_LENGTH, 0",
        "DROPPED_CHUNKED, 1",
        "DROPPED GONE, 1",
        "DROPPED_WITHOUT_RANGES, 1"
    })
    void shouldHaveEveryPieceOfAFinishedPlaylistOrFail(String replies, int status) {
        makePlaylists();
        reply("vhigh5.ts", replies);

        Outcome outcome = remove("master.m3u8");

        assertThat(outcome.status()).as(outcome.err()).isEqualTo(status);
        assertThat(Files.exists(output()) ? Videos.read(output()).size() : 0).isEqualTo(status == 0 ? 80 : 0);
    }

    @ParameterizedTest
    @CsvSource({"true, in5.ts, WHOLE, 0", "true, in5.ts, DROPPED GONE, 1", "false, in.ts, WHOLE, 0"})
    void shouldJudgeEncryptedPiecesAndRangesOfBytes(boolean encrypted, String piece, String replies, int status)
            throws IOException {
        Path key = Files.writeString(folder.resolve("key.ts"), "0123456789abcdef");
        Path keyInfo = Files.writeString(folder.resolve("key.txt"), "key.ts\n" + key + "\n");
        SystemFfmpeg.make(
                folder.resolve("in.m3u8"),
                CARD,
                "-g 10 -hls_time 1 -hls_playlist_type vod",
                encrypted ? "-hls_key_info_file" : "-hls_flags",
                encrypted ? keyInfo : "single_file");
        reply(piece, replies);

        Outcome outcome = remove("in.m3u8");

        assertThat(outcome.status()).as(outcome.err()).isEqualTo(status);
        assertThat(Files.exists(output()) ? Videos.read(output()).size() : 0).isEqualTo(status == 0 ? 80 : 0);
    }

    @Test
    void shouldGoOnWithoutALanguageWhosePlaylistIsGone() throws IOException {
        makePlaylists();
        Files.writeString(folder.resolve("master.m3u8"), """
                #EXTM3U
                #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="French",URI="absent.m3u8"
                #EXT-X-STREAM-INF:BANDWIDTH=1,AUDIO="a"
                vhigh.m3u8
                """);

        assertThat(remove("master.m3u8").succeeded().err()).contains("names a track that cannot be read");
        assertThat(Videos.read(output())).hasSize(80);
    }

    @Test
    void shouldReadTheBestRepresentationsOfDash() {
        SystemFfmpeg.make(folder.resolve("in.mpd"), TWO_QUALITIES, "-seg_duration 1");

        assertThat(remove("in.mpd").succeeded().err()).doesNotContain("track");
        assertThat(SystemFfmpeg.probe(output(), "", "stream=codec_type,width"))
                .containsExactly("video", "160", "audio");
        assertThat(server.requests()).noneMatch(request -> request.contains("chunk-stream0-00006"));
        reply("chunk-stream2-00004.m4s", "GONE");
        assertThat(remove("in.mpd", "--overwrite").succeeded().err()).contains("has a gap of 1.0 s");
        remove("in.mpd", "--overwrite --strict-tls").refused("DASH", "cannot be checked");
    }

    @Test
    void shouldRefuseAWrongOptionWithoutShowingItsValue() {
        makeFile("in.mp4");

        remove("in.mp4", "--input-option user_agnet=x").refused("no input option called 'user_agnet'");
        assertThat(server.requests()).isEmpty();
        for (String wrong : List.of("seekable=sesame", "probesize=sesame", "skip_frame=sesame", "sesame")) {
            Outcome outcome = remove("in.mp4", "--debug --input-option", wrong);
            assertThat(outcome.status()).isEqualTo(2);
            assertThat(outcome.err())
                    .contains(wrong.contains("=") ? wrong.split("=")[0] : "KEY=VALUE")
                    .doesNotContain("sesame");
        }
    }

    @Test
    void shouldHandOptionsToTheDecoderAndNameThoseThatNothingTook() {
        makeFile("in.mp4");

        Outcome outcome = remove("in.mp4", "--input-option skip_frame=nokey --input-option rtsp_transport=tcp");

        assertThat(outcome.succeeded().err())
                .contains("'rtsp_transport' does not apply")
                .doesNotContain("skip_frame");
        assertThat(Videos.read(output())).hasSize(8);
    }
}
