package org.reweave.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.testing.Outcome;
import org.reweave.testing.SystemFfmpeg;
import org.reweave.testing.Videos;

/** Damaged and oversized inputs. */
class TroubledFilesTest {
    private static final String BOX = "--box 8,8,16,16 --quiet";
    private static final String LONG_CARD = "-f lavfi -i testsrc2=size=96x64:rate=10:duration=12";

    @TempDir
    Path folder;

    private Outcome remove(Path input, String options, Path output) {
        return Outcome.reweave("remove", input, BOX, options, "-o", output);
    }

    @ParameterizedTest
    @CsvSource({"mkv, ''", "mp4, -movflags faststart", "avi, ''", "gif, ''"})
    void shouldNeverPassOffACutOffFileAsWhole(String extension, String options) throws IOException {
        Path input = SystemFfmpeg.make(folder.resolve("in." + extension), LONG_CARD, options);
        Files.write(input, Arrays.copyOf(Files.readAllBytes(input), (int) Files.size(input) / 2));
        Path output = folder.resolve("out.y4m");

        assertThat(remove(input, "", output).succeeded().err()).containsPattern("ends early|is damaged");
        assertThat(Videos.read(output).size()).isBetween(30, 80);
    }

    @Test
    void shouldWarnOfDamageThatTheDemuxerSkips() throws IOException {
        Path input = SystemFfmpeg.make(folder.resolve("in.mkv"), LONG_CARD, "-c:v mjpeg -cluster_time_limit 1000");
        byte[] bytes = Files.readAllBytes(input);
        int cluster = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("\037C\266u", bytes.length / 2);
        Arrays.fill(bytes, cluster, cluster + 40, (byte) 0);

        assertThat(remove(Files.write(input, bytes), "", folder.resolve("out.mkv"))
                        .succeeded()
                        .err())
                .contains("is damaged");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1000})
    void shouldJoinUpABroadcastWhoseClockJumps(int offset) throws IOException {
        String piece = LONG_CARD + " -f lavfi -i sine=duration=12 -c:v libx264 -g 10";
        Path input = SystemFfmpeg.make(folder.resolve("in.ts"), piece);
        Files.write(
                input,
                Files.readAllBytes(SystemFfmpeg.make(folder.resolve("more.ts"), piece, "-output_ts_offset " + offset)),
                StandardOpenOption.APPEND);
        Path output = folder.resolve("out.mkv");

        assertThat(remove(input, "", output).succeeded().err()).contains("jumps");

        for (String kind : List.of("v", "a")) {
            assertThat(SystemFfmpeg.probe(output, kind, "packet=pts_time").stream()
                            .mapToDouble(Double::parseDouble)
                            .max()
                            .orElseThrow())
                    .isCloseTo(24, within(0.5));
        }
        remove(input, "--from 20 --to 21 --overwrite", output).succeeded();
        assertThat(Videos.read(output)).hasSize(10);
    }

    @Test
    void shouldReadOnAfterALongGapInABroadcast() throws IOException {
        Path input = SystemFfmpeg.make(folder.resolve("in.ts"), LONG_CARD, "-c:v libx264 -g 5 -muxrate 2M");
        byte[] bytes = Files.readAllBytes(input);
        Arrays.fill(bytes, bytes.length / 4, bytes.length / 4 + 140_000, (byte) 0);
        Path output = folder.resolve("out.mkv");

        assertThat(remove(Files.write(input, bytes), "", output).succeeded().err())
                .contains("is damaged")
                .doesNotContain("ends early");
        assertThat(Videos.read(output).size()).isBetween(105, 119);
    }

    @Test
    void shouldLeaveOutABroadcastsSoundPacketThatLostItsHeader() throws IOException {
        Path input = SystemFfmpeg.make(
                folder.resolve("in.ts"), LONG_CARD, "-f lavfi -i anoisesrc=duration=12:seed=1 -c:a aac");
        byte[] bytes = Files.readAllBytes(input);
        Path output = folder.resolve("out.mp4");
        String text = new String(bytes, ISO_8859_1);
        // The sync word of an ADTS header, for mono at 48 kHz, in the middle of the file.
        int header = text.indexOf("\377\361\114\100", bytes.length / 2);
        Arrays.fill(bytes, header, header + 2, (byte) 0x11);

        assertThat(remove(Files.write(input, bytes), "--preset live", output)
                        .succeeded()
                        .err())
                .containsPattern("damaged packets of track 1 .* are left out: 1");
        assertThat(SystemFfmpeg.probe(output, "a", "packet=size").size()).isGreaterThan(550);
    }

    @Test
    void shouldSayThatConvertedSoundAndSubtitlesHaveGaps() throws IOException {
        Path cues = Files.writeString(
                folder.resolve("in.srt"),
                "1\n00:00:00,100 --> 00:00:00,400\nplain\n\n2\n00:00:00,500 --> 00:00:00,900\ncaf\u00e9\n",
                ISO_8859_1);
        Path input = SystemFfmpeg.make(
                folder.resolve("in.mkv"),
                SystemFfmpeg.CARD,
                SystemFfmpeg.TONE,
                "-i",
                cues,
                "-c:s copy -c:a flac -bsf:a noise=amount=3000");
        Path output = folder.resolve("out.webm");

        assertThat(remove(input, "", output).succeeded().err())
                .contains("has gaps where it could not be decoded", "not in UTF-8 are left out: 1");
        assertThat(SystemFfmpeg.probe(output, "s", "packet=pts_time")).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"webm, vp9", "mkv, av1", "mp4, hevc"})
    void shouldDropColourTagsThatThePixelsCannotHave(String extension, String codec) {
        Path input = SystemFfmpeg.make(
                folder.resolve("in.mp4"),
                SystemFfmpeg.CARD,
                "-bsf:v h264_metadata=matrix_coefficients=0:colour_primaries=0:transfer_characteristics=1");
        Path output = folder.resolve("out." + extension);

        assertThat(remove(input, "--codec " + codec, output).succeeded().err()).containsOnlyOnce("an RGB matrix");
        assertThat(SystemFfmpeg.probe(output, "v", "frame=pix_fmt")).hasSize(10).containsOnly("yuv420p");
        assertThat(SystemFfmpeg.probe(output, "v", "stream=color_space,color_transfer"))
                .containsExactly("unknown", "bt709");
    }

    @Test
    void shouldRefuseWhatIsTooLargeFromItsHeader() throws IOException {
        Path video = Files.writeString(folder.resolve("huge.y4m"), "YUV4MPEG2 W9000 H9000 F25:1 C420jpeg\nFRAME\n");
        Path picture = SystemFfmpeg.make(folder.resolve("huge.png"), SystemFfmpeg.CARD, "-frames:v 1");
        Files.write(
                picture,
                ByteBuffer.wrap(Files.readAllBytes(picture))
                        .putInt(16, 12_000)
                        .putInt(20, 12_000)
                        .array());

        remove(video, "", folder.resolve("out.mkv")).refused("9000x9000", "8K");
        remove(picture, "", folder.resolve("out.png")).refused("100 megapixels");
    }

    @Test
    void shouldShortenTheLookaheadWhenMemoryIsShort() {
        Path input = SystemFfmpeg.make(folder.resolve("in.mp4"), "-f lavfi -i color=size=1280x720:duration=0.1");
        Function<String, Outcome> small = options -> Outcome.of(new ProcessBuilder(Outcome.java(
                "-Xmx150m",
                Main.class.getName(),
                "remove",
                input,
                BOX,
                options,
                "-o /dev/null --format yuv4mpegpipe")));

        assertThat(small.apply("").succeeded().err()).contains("memory is short");
        assertThat(small.apply("--lookahead 100").err()).contains("needs about");
    }
}
