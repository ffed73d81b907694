package org.reweave.media.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.testing.Film;
import org.reweave.testing.Outcome;
import org.reweave.testing.SystemFfmpeg;
import org.reweave.testing.Videos;

class CopyingTest {
    private static final double ENCODING_ERROR = 4.5;

    @TempDir
    Path folder;

    private Outcome remove(Path input, String options, String output) {
        return Outcome.reweave("remove", input, options, "--quiet --overwrite -o", folder.resolve(output))
                .succeeded();
    }

    /** The numbers of the frames that are the input's, sample for sample. */
    private static List<Integer> copied(Path output, Path input) {
        Set<String> original = Set.copyOf(Film.checksums(Film.frames(input, "")));
        List<String> made = Film.checksums(Film.frames(output, ""));
        return IntStream.range(0, made.size())
                .filter(i -> original.contains(made.get(i)))
                .boxed()
                .toList();
    }

    private static List<Integer> range(int from, int to) {
        return IntStream.range(from, to).boxed().toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mp4 | mp4 | X264
            mkv | mp4 | X264:bframes=0:cabac=0:8x8dct=0:weightp=0
            mp4 | mkv | X264:b-pyramid=none:slices=3:aud=1 -profile:v main
            ts  | ts  | X264
            ts  | mp4 | X264:bframes=8:ref=8
            mp4 | ts  | X264 -vf select=mod(n+1\\,200)
            mov | mov | X264 -pix_fmt yuv422p10le
            mp4 | mp4 | X264 -pix_fmt yuvj420p -metadata:s:v rotate=90
            mp4 | mp4 | X265
            mkv | mkv | X265:open-gop=0:radl=2:min-keyint=20 -pix_fmt yuv420p10le
            ts  | mp4 | X265:temporal-layers=1
            mkv | ts  | X265:bframes=0:repeat-headers=1
            """)
    void shouldCopyWhatIsUntouchedAndPlayAsIfAllWereEncoded(String from, String to, String encoding) {
        Path input = Film.make(
                folder.resolve("in." + from),
                8,
                encoding.replace("X264", Film.X264).replace("X265", Film.X265),
                "-c:a aac");
        Path output = folder.resolve("out." + to);

        assertThat(remove(input, Film.BOX + "@3.4-4.3 --encode changed", "out." + to)
                        .err())
                .doesNotContain("every frame");
        remove(input, Film.BOX + "@3.4-4.3 --encode all", "all." + to);

        Film.assertAlike(output, folder.resolve("all." + to), ENCODING_ERROR);
        assertThat(copied(output, input))
                .containsAll(range(0, 58))
                .containsAll(range(100, 160))
                .doesNotContainAnyElementsOf(range(69, 85));
        assertThat(copied(folder.resolve("all." + to), input)).isEmpty();
        List<String> played = Film.checksums(Film.frames(output, ""));
        for (String seconds : to.equals("ts") ? List.<String>of() : List.of("3.3", "4.2", "5.1", "6.5")) {
            assertThat(played)
                    .endsWith(Film.checksums(Film.frames(output, "-ss " + seconds))
                            .toArray(String[]::new));
        }
    }

    @Test
    void shouldCopyByDefaultButNotWhenAQualityIsAskedFor() throws IOException {
        Path input = Film.make(folder.resolve("in.mp4"), 8, Film.X264);

        Outcome.reweave(
                        "remove",
                        input,
                        Film.BOX + "@3-3.5 -o",
                        folder.resolve("default.mp4"),
                        "--stats",
                        folder.resolve("stats.json"))
                .succeeded();
        remove(input, Film.BOX + "@3-3.5 --crf 20", "crf.mp4");
        remove(input, Film.BOX + "@3-3.5 --crf 20 --encode changed", "both.mp4");

        assertThat(copied(folder.resolve("default.mp4"), input)).hasSize(140);
        assertThat(folder.resolve("stats.json")).content().contains("\"frames\": 160,");
        assertThat(copied(folder.resolve("crf.mp4"), input)).isEmpty();
        assertThat(copied(folder.resolve("both.mp4"), input)).hasSize(140);
    }

    @ParameterizedTest
    @ValueSource(strings = {"balanced", "best"})
    void shouldFillAlikeWhetherOrNotUntouchedFramesAreDecoded(String preset) {
        Path input = Film.make(folder.resolve("in.mp4"), 20, Film.X264);
        String options = Film.BOX + "@7.1-8 --box 70,40,30,30@16-17 --preset " + preset;

        remove(input, options, "sparing.mp4");
        Outcome.reweave(
                        "remove",
                        input,
                        options,
                        "-o",
                        folder.resolve("reading.mp4"),
                        "--masks-out",
                        folder.resolve("masks.mkv"))
                .succeeded();

        assertThat(folder.resolve("sparing.mp4")).hasSameBinaryContentAs(folder.resolve("reading.mp4"));
    }

    @Test
    void shouldLoseNoFrameWhereverTheChangesAndTheExcerptLie() {
        Random random = new Random(5);
        List<Path> inputs = List.of(
                Film.make(folder.resolve("closed.mp4"), 12, Film.X264),
                Film.make(
                        folder.resolve("open.mp4"), 12, Film.X264 + ":open-gop=1 -force_key_frames 5,9 -forced-idr 1"),
                Film.make(folder.resolve("hevc.mp4"), 12, Film.X265));
        for (int trial = 0; trial < 9; trial++) {
            Path input = inputs.get(trial % inputs.size());
            int from = trial < 3 ? 0 : random.nextInt(70);
            int to = 240 - (trial < 3 ? 0 : random.nextInt(70));
            int change = from + random.nextInt(to - from);
            String options = "%s@%df-%df --from %df --to %df"
                    .formatted(Film.BOX, change, change + 1 + random.nextInt(25), from, to);

            remove(input, options + " --encode changed", "out.mp4");
            remove(input, options + " --encode all", "all.mp4");

            assertThat(copied(folder.resolve("out.mp4"), input)).as(options).isNotEmpty();
            Film.assertAlike(folder.resolve("out.mp4"), folder.resolve("all.mp4"), ENCODING_ERROR);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "--preset live, 1, 17.0",
        "'', 2, 17.0",
        "--preset best, 6, 18.0",
        "--crf 21 --preset live, 6, 21.0",
        "--crf 21 --effort medium, 2, 21.0"
    })
    void shouldTakeThePresetsEffortUnlessAQualityIsAskedFor(String options, int subpixelSearch, String crf) {
        remove(SystemFfmpeg.make(folder.resolve("in.mp4"), SystemFfmpeg.CARD), Film.BOX + " " + options, "out.mp4");

        // x264 notes its settings in the stream.
        assertThat(folder.resolve("out.mp4"))
                .content(ISO_8859_1)
                .contains(" subme=" + subpixelSearch + " ", " crf=" + crf + " ");
    }

    @Test
    void shouldNotShowWhatAnEditListHides() {
        Path input = SystemFfmpeg.make(
                folder.resolve("cut.mp4"), "-ss 1.4 -i", Film.make(folder.resolve("in.mp4"), 8, Film.X264), "-c copy");

        remove(input, Film.BOX + "@3-3.2", "out.mp4");

        Film.assertSameTimes(Film.frames(folder.resolve("out.mp4"), ""), Film.frames(input, ""));
        assertThat(copied(folder.resolve("out.mp4"), input)).containsAll(range(12, 50));
    }

    @Test
    void shouldKeepTheEndWhereAnEditListStopsAtAKeyFrame() throws IOException {
        Path input = Film.make(folder.resolve("in.mp4"), 14, Film.X264, "-an");
        byte[] bytes = Files.readAllBytes(input);
        // The length of the first edit, in milliseconds.
        ByteBuffer.wrap(bytes).putInt(new String(bytes, ISO_8859_1).lastIndexOf("elst") + 12, 12_000);
        Files.write(input, bytes);

        remove(input, Film.BOX + "@1-1.2", "out.mp4");

        assertThat(copied(folder.resolve("out.mp4"), input)).containsAll(range(40, 240));
        assertThat(Film.frames(folder.resolve("out.mp4"), "")).hasSize(240);
    }

    @Test
    void shouldTakeOpusSoundForNoDamage() {
        Path input = Film.make(folder.resolve("in.mkv"), 3, Film.X264, "-c:a libopus");

        assertThat(remove(input, Film.BOX + "@1.2-1.4 --encode changed", "out.mkv")
                        .err())
                .doesNotContain("every frame", "ends early");
    }

    @Test
    void shouldCopyWhereAMaskVideoIsEmpty() {
        Path input = Film.make(folder.resolve("in.mp4"), 4, Film.X264);
        Path masks = SystemFfmpeg.make(
                folder.resolve("masks.mkv"),
                "-f lavfi -i color=size=128x96:rate=20:duration=4",
                "-vf drawbox=16:16:32:24:white:fill:enable=between(t\\,2\\,2.5) -c:v ffv1");

        Outcome.reweave("remove", input, "--mask", masks, "-o", folder.resolve("out.mp4"))
                .succeeded();

        assertThat(copied(folder.resolve("out.mp4"), input)).hasSize(60).doesNotContainAnyElementsOf(range(40, 60));
    }

    @ParameterizedTest
    @ValueSource(strings = {Film.X264, Film.X265})
    void shouldCopyFromItsOwnOutputs(String encoding) {
        Path input = Film.make(folder.resolve("0.mp4"), 6, encoding);

        remove(input, Film.BOX + "@1-1.5", "1.mp4");
        remove(folder.resolve("1.mp4"), Film.BOX + "@4-4.5", "2.mp4");

        assertThat(copied(folder.resolve("2.mp4"), folder.resolve("1.mp4")))
                .containsAll(range(0, 70))
                .containsAll(range(100, 120));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            in.mkv | -c:v ffv1                            |                        | out.mkv | only H.264 and HEVC
            in.mp4 | -flags +ildct -top 1                 |                        | out.mp4 | interlaced
            in.mp4 | -pix_fmt yuv444p                     |                        | out.mp4 | profile
            in.avi | -c:v libx264                         |                        | out.mp4 | a time of its own
            in.mp4 | -c:v libx264                         | --codec mpeg4          | out.mp4 | another encoder
            in.mp4 | -c:v libx264                         | --lossless             | out.mkv | lossless
            in.mp4 | -c:v libx264                         | --encoder-option bf=16 | out.mp4 | --encoder-option bf
            in.mp4 | -c:v libx264                         | --compare              | out.mp4 | --compare
            in.mp4 | -c:v libx264                         |                        | out.avi | avi format
            """)
    void shouldSayWhyItCannotCopyOnlyWhenAskedTo(
            String name, String encoding, String options, String output, String reason) {
        Path input = Film.make(folder.resolve(name), 2, encoding);
        String job = Film.BOX + "@1-1.2 " + Objects.toString(options, "");

        assertThat(remove(input, job, output).err()).doesNotContain("every frame");
        assertThat(remove(input, job + " --encode changed", output).err()).contains("every frame of", reason);
        assertThat(Videos.read(folder.resolve(output))).hasSize(40);
    }

    @Test
    void shouldEncodeAStreamWhoseParameterSetsChange() {
        Path first = Film.make(folder.resolve("1.ts"), 2, Film.X264, "-an");
        Path second = Film.make(folder.resolve("2.ts"), 2, Film.X264 + ":cabac=0 -an -output_ts_offset 2.1");
        Path input = SystemFfmpeg.make(folder.resolve("in.ts"), "-i concat:" + first + "|" + second, "-c copy");

        assertThat(remove(input, Film.BOX + "@1-1.2 --encode changed", "out.mp4")
                        .err())
                .contains("settings change on the way");
        assertThat(Film.frames(folder.resolve("out.mp4"), "")).hasSize(80);
    }
}
