package org.reweave.media.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.reweave.testing.Outcome;
import org.reweave.testing.SystemFfmpeg;
import org.reweave.testing.Videos;
import org.reweave.testing.WebServer;

/** Files that name other files. */
class FileListTest {
    private static final String BOX = "--box 8,8,16,16 --quiet --overwrite -o";

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private void assertReadButNeverReplaced(Path list, String member, int frames) throws IOException {
        byte[] before = Files.readAllBytes(folder.resolve(member));

        Outcome.reweave("remove", list, "--format mp4", BOX, folder.resolve(member))
                .refused(member, "is an input");
        Outcome.reweave("remove", list, BOX, write("out.mkv", "earlier")).succeeded();

        assertThat(folder.resolve(member)).hasBinaryContent(before);
        assertThat(Videos.read(folder.resolve("out.mkv"))).hasSize(frames);
    }

    @Test
    void shouldProtectWhatAScriptNamesThroughAnother() throws IOException {
        SystemFfmpeg.make(folder.resolve("it's one.mp4"), SystemFfmpeg.CARD);
        write("inner.ffconcat", "ffconcat version 1.0\r\n  file 'it'\\''s one.mp4'\r\noption safe 0\r\n");
        Path outer = write("list.txt", "ffconcat version 1.0\nfile inner.ffconcat\n");

        assertThat(FileList.closureOf(outer))
                .containsExactly(outer, folder.resolve("inner.ffconcat"), folder.resolve("it's one.mp4"));
    }

    @Test
    void shouldReadAScript() throws IOException {
        SystemFfmpeg.make(folder.resolve("one.mp4"), SystemFfmpeg.CARD);

        assertReadButNeverReplaced(
                write("list.txt", "ffconcat version 1.0\nfile one.mp4\nfile 'one.mp4'\n"), "one.mp4", 20);
    }

    @Test
    void shouldReadAPlaylist() throws IOException {
        SystemFfmpeg.make(
                folder.resolve("in.m3u8"),
                SystemFfmpeg.CARD,
                "-g 5 -hls_time 0.5 -hls_segment_type fmp4 -master_pl_name master.m3u8 -b:v 99k");

        assertReadButNeverReplaced(folder.resolve("master.m3u8"), "init.mp4", 10);
        assertReadButNeverReplaced(folder.resolve("master.m3u8"), "in1.m4s", 10);
    }

    @Test
    void shouldReadAManifest() throws IOException {
        Path manifest = SystemFfmpeg.make(folder.resolve("in.mpd"), SystemFfmpeg.CARD, "-g 5 -seg_duration 0.5");

        assertReadButNeverReplaced(manifest, "chunk-stream0-00002.m4s", 10);
    }

    @Test
    void shouldReadAnImfComposition() throws IOException {
        SystemFfmpeg.make(folder.resolve("reel.mxf"), SystemFfmpeg.CARD, "-r 25 -c:v mpeg2video");
        String id = "urn:uuid:00000000-0000-4000-8000-00000000000";
        write("ASSETMAP.xml", """
                <AssetMap><AssetList><Asset><Id>ID1</Id>
                <ChunkList><Chunk><Path>reel.mxf</Path></Chunk></ChunkList></Asset></AssetList></AssetMap>
                """.replace("ID", id));
        Path composition = write("CPL.xml", """
                <?xml version="1.0"?>
                <CompositionPlaylist xmlns="urn:test"><Id>ID2</Id><ContentTitle>a</ContentTitle>
                <EditRate>25 1</EditRate><SegmentList><Segment><SequenceList><MainImageSequence>
                <TrackId>ID3</TrackId><ResourceList><Resource><IntrinsicDuration>20</IntrinsicDuration>
                <TrackFileId>ID1</TrackFileId></Resource></ResourceList></MainImageSequence>
                </SequenceList></Segment></SegmentList></CompositionPlaylist>
                """.replace("ID", id));

        assertReadButNeverReplaced(composition, "reel.mxf", 20);
    }

    @Test
    void shouldSayThatAPieceOfAPlaylistIsMissing() throws IOException {
        Path list =
                SystemFfmpeg.make(folder.resolve("in.m3u8"), SystemFfmpeg.CARD, "-g 2 -hls_time 0.2 -sc_threshold 0");
        Files.delete(folder.resolve("in3.ts"));

        assertThat(Outcome.reweave("remove", list, BOX, folder.resolve("out.mkv"))
                        .succeeded()
                        .err())
                .contains("has a gap");
    }

    @Test
    void shouldOpenNothingElseForAFileThatIsNamedAsAVideo() throws IOException {
        Path member = SystemFfmpeg.make(folder.resolve("one.mp4"), SystemFfmpeg.CARD);
        Path script = write("script.MP4", "ffconcat version 1.0\nfile one.mp4\n");
        Path output = folder.resolve("out.mkv");

        Outcome.reweave("remove", script, BOX, output).refused("a list of other files", ".ffconcat");
        Outcome.reweave("remove", member, "--mask", script, BOX, output).refused("a list of other files");
        Outcome.reweave("remove", write("list.txt", "ffconcat version 1.0\nfile script.MP4\n"), BOX, output)
                .refused("script.MP4");
    }

    @Test
    void shouldHoldAListThatIsNotRecognisedToItself() throws IOException {
        Path manifest = SystemFfmpeg.make(folder.resolve("in.mpd"), SystemFfmpeg.CARD);
        String disguised = Files.readString(manifest).replace("<MPD", "<!--" + " ".repeat(5000) + "--><MPD");
        Path video = write("in.mp4", disguised);

        assertThat(SystemFfmpeg.probe(video, "v", "stream=width"))
                .as("what FFmpeg makes of it")
                .contains("96");
        Outcome.reweave("remove", video, BOX, folder.resolve("out.mkv")).refused("cannot read");
    }

    @Test
    void shouldLetNoLocalPlaylistReachAServer() throws IOException {
        SystemFfmpeg.make(folder.resolve("one.ts"), SystemFfmpeg.CARD);
        try (WebServer server = WebServer.plain(folder)) {
            Path list = write(
                    "in.m3u8",
                    "#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\n" + server.url("one.ts") + "\n#EXT-X-ENDLIST\n");

            Outcome.reweave("remove", list, BOX, folder.resolve("out.mkv")).refused("cannot read");
            assertThat(server.requests()).isEmpty();
        }
    }
}
