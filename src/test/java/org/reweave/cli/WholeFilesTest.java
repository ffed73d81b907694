package org.reweave.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.testing.Outcome;
import org.reweave.testing.SystemFfmpeg;
import org.reweave.testing.Videos;

class WholeFilesTest {
    private static final String BOX = "--box 8,8,16,16 --quiet";
    private static final String LONG_CARD = "-f lavfi -i testsrc2=size=96x64:rate=10:duration=12";

    @TempDir
    Path folder;

    private Outcome remove(Path input, String options, Path output) {
        return Outcome.reweave("remove", input, BOX, options, "-o", output);
    }

    private Path rich() throws IOException {
        Path cues = Files.writeString(folder.resolve("cues.srt"), "1\n00:00:00,200 --> 00:00:00,800\nGrüße\n");
        Path chapters = Files.writeString(
                folder.resolve("chapters.txt"),
                ";FFMETADATA1\ntitle=Übung\nmood=calm\n[CHAPTER]\nTIMEBASE=1/10\nSTART=0\nEND=5\n"
                        + "title=One\n[CHAPTER]\nTIMEBASE=1/10\nSTART=5\nEND=10\ntitle=Two\n");
        Path cover = SystemFfmpeg.make(folder.resolve("cover.png"), SystemFfmpeg.CARD, "-frames:v 1");
        return SystemFfmpeg.make(
                folder.resolve("rich.mkv"),
                SystemFfmpeg.CARD,
                SystemFfmpeg.TONE,
                "-i",
                cues,
                "-i",
                chapters,
                "-map 0 -map 1 -map 2 -map_metadata 3 -c:a pcm_mulaw -c:s ass -metadata:s:a "
                        + "language=deu -metadata:s:s language=fra -metadata:s:v title=Main",
                "-attach",
                cues,
                "-metadata:s:3 mimetype=font/ttf -attach",
                cover,
                "-metadata:s:4 mimetype=image/png");
    }

    @Test
    void shouldKeepChaptersTagsAttachmentsAndCoverArt() throws IOException {
        Path input = rich();
        Path output = folder.resolve("out.mkv");

        assertThat(remove(input, "", output).succeeded().err()).isEmpty();

        String all = "stream=codec_name:stream_tags=language,title,mimetype:stream_disposition=attached_pic:"
                + "chapter=start_time:chapter_tags:format_tags=title,mood";
        assertThat(SystemFfmpeg.probe(output, "", all))
                .containsExactlyInAnyOrderElementsOf(SystemFfmpeg.probe(input, "", all))
                .contains("Two", "Übung", "font/ttf");
    }

    @ParameterizedTest
    @CsvSource({"mp4, aac, mov_text", "webm, opus, webvtt"})
    void shouldConvertWhatAContainerCannotHoldAndNameWhatItDrops(String extension, String sound, String text)
            throws IOException {
        Path output = folder.resolve("out." + extension);

        Outcome outcome = remove(rich(), "", output).succeeded();

        assertThat(outcome.err()).contains("converted to " + sound, "converted to " + text, "attachment) is left out");
        assertThat(SystemFfmpeg.probe(output, "a", "stream=codec_name:stream_tags=language"))
                .containsExactly(sound, "deu");
        assertThat(SystemFfmpeg.make(folder.resolve("back.srt"), "-i", output))
                .content()
                .contains("Grüße", "00:00:00,2");
        long bytes = Files.size(
                SystemFfmpeg.make(folder.resolve("sound.raw"), "-i", output, "-vn -sn -ac 1 -ar 8000 -f u8"));
        assertThat(bytes).isCloseTo(8000, within(400L));
        assertThat(SystemFfmpeg.probe(output, "v:0", "chapter_tags=title")).contains("One", "Two");
    }

    @Test
    void shouldKeepHdrMetadata() {
        Path input = SystemFfmpeg.make(
                folder.resolve("in.mp4"),
                SystemFfmpeg.CARD,
                "-pix_fmt yuv420p10le -c:v libx265 -color_trc smpte2084 -color_primaries bt2020",
                "-"
                        + "x"
                        + "2"
                        + "6"
                        + "5"
                        + "-"
                        + "p"
                        + "a"
                        + "r"
                        + "a"
                        + "m"
                        + "s"
                        + " "
                        + "l"
                        + "o"
                        + "g"
                        + "-"
                        + "l"
                        + "e"
                        + "v"
                        + "e"
                        + "l"
                        + "="
                        + "n"
                        + "o"
                        + "n"
                        + "e"
                        + ":master-display=G(13250,34500)B(7500,3000)R(34000,16000)WP(15635,16450)L(10000000,50):"
                        + "max-cll=1000,400");
        Path output = folder.resolve("out.mp4");

        remove(input, "", output).succeeded();

        assertThat(SystemFfmpeg.probe(
                        output,
                        "v",
                        "frame_side_data=max_luminance,max_content:stream=color_transfer,codec_tag_string"))
                .contains("10000000/10000", "1000", "smpte2084", "hvc1");
    }

    @ParameterizedTest
    @CsvSource({
        "webm, -c:v libvpx-vp9 -pix_fmt yuv420p10le, yuv420p10le",
        "mov, -c:v prores_ks -profile:v 4 -pix_fmt yuva444p10le, yuva444p12le"
    })
    void shouldKeepDepthAndAlpha(String extension, String options, String pixels) {
        Path output = folder.resolve("out." + extension);

        remove(SystemFfmpeg.make(folder.resolve("in." + extension), SystemFfmpeg.CARD, options), "", output)
                .succeeded();

        assertThat(SystemFfmpeg.probe(output, "v", "stream=pix_fmt")).containsExactly(pixels);
    }

    @Test
    void shouldKeepTheAlphaOfWebm() {
        Path output = folder.resolve("out.webm");

        remove(
                        SystemFfmpeg.make(
                                folder.resolve("in.webm"),
                                SystemFfmpeg.CARD,
                                "-vf format=yuva420p,lut=a=99 -c:v libvpx-vp9"),
                        "",
                        output)
                .succeeded();

        assertThat(Videos.read(output).get(5).plane(3).get(50, 40)).isCloseTo(99, within(3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mp4", "mkv", "ts"})
    void shouldCutExactlyWithSoundInStep(String extension) throws IOException {
        // Silence, but for a click at 7.5 s.
        Path input = SystemFfmpeg.make(
                folder.resolve("in." + extension),
                LONG_CARD,
                "-f lavfi -i aevalsrc=between(t\\,7.5\\,7.51):d=12 -c:v libx264 -g 25 -c:a aac");
        Path output = folder.resolve("out.mov");
        List<Frame> all = Videos.read(input);
        int first = (int) all.stream().filter(frame -> frame.seconds() < 7.05).count();

        remove(input, "--lossless --codec h264 --from 0:07.05 --to 9.05s", output)
                .succeeded();

        Videos.assertSameOutside(new Rect(8, 8, 16, 16), Videos.read(output), all.subList(first, first + 20));
        byte[] sound = Files.readAllBytes(SystemFfmpeg.make(
                folder.resolve("sound.raw"),
                "-i",
                output,
                "-vn -af aresample=1000:async=1:first_pts=0:min_hard_comp=0.002 -f s8"));
        int click = IntStream.range(0, sound.length)
                .filter(i -> sound[i] > 60)
                .findFirst()
                .orElseThrow();
        assertThat(click).isCloseTo(7500 - 100 * first, within(8));
        assertThat(sound.length).isCloseTo(2000, within(60));
    }

    @Test
    void shouldEndSubtitlesAndMoveTheTimeCodeWithAnExcerpt() throws IOException {
        Path input = SystemFfmpeg.make(
                folder.resolve("in.mov"), "-i", rich(), "-map 0:V -map 0:s -c:s mov_text -timecode 01:00:00:00");
        Path output = folder.resolve("out.mov");

        remove(input, "--from 0.3 --to 0.6", output).succeeded();

        assertThat(SystemFfmpeg.probe(output, "v", "stream_tags=timecode")).containsExactly("01:00:00:3");
        assertThat(SystemFfmpeg.make(folder.resolve("back.srt"), "-i", output))
                .content()
                .contains("00:00:00,000 --> 00:00:00,300");
    }

    @Test
    void shouldRestoreAFolderOfVideosWhateverTheirNames() throws IOException {
        Path videos = Files.createDirectory(folder.resolve("videos"));
        List<String> names = List.of("a, b: 100%d 'c'.mkv", "видео 影片.mp4");
        for (String name : names) {
            Files.move(
                    SystemFfmpeg.make(
                            folder.resolve("made" + name.substring(name.lastIndexOf('.'))), SystemFfmpeg.CARD),
                    videos.resolve(name));
        }

        assertThat(remove(videos, "", folder.resolve("clean")).succeeded().err())
                .contains("2 done");
        names.forEach(name ->
                assertThat(Videos.read(folder.resolve("clean").resolve(name))).hasSize(10));
    }
}
