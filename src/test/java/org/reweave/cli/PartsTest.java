package org.reweave.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.image.ColourTags;
import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.testing.Film;
import org.reweave.testing.Ground;
import org.reweave.testing.Outcome;
import org.reweave.testing.SystemFfmpeg;
import org.reweave.testing.Videos;

class PartsTest {
    private static final double ENCODING_ERROR = 6;

    @TempDir
    Path folder;

    private List<Path> parts(Path input, int count, String extension, Object... options) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(number -> part(input, number + "/" + count, "piece" + number + "." + extension, options))
                .toList();
    }

    private Path part(Path input, String part, String name, Object... options) {
        Path piece = folder.resolve(name);
        Outcome made = Outcome.reweave(
                Stream.concat(Stream.of("remove", input, "--overwrite --part", part, "-o", piece), Stream.of(options))
                        .toArray());
        assertThat(made.succeeded().err()).doesNotContain("nothing was removed");
        return piece;
    }

    private Outcome join(String name, List<Path> pieces) {
        return Outcome.reweave(Stream.concat(Stream.of("join -o", folder.resolve(name)), pieces.stream())
                .toArray());
    }

    private Path joined(String name, List<Path> pieces) {
        List<Path> shuffled = new ArrayList<>(pieces);
        Collections.shuffle(shuffled, new Random(3));
        join(name, shuffled).succeeded();
        return folder.resolve(name);
    }

    private Path whole(Path input, String name, Object... options) {
        Outcome.reweave(Stream.concat(Stream.of("remove", input, "-o", folder.resolve(name)), Stream.of(options))
                        .toArray())
                .succeeded();
        return folder.resolve(name);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mp4 | mp4 | X264                                       |
            mp4 | mkv | X264:open-gop=1                            | @2.5-5
            mkv | mp4 | X265                                       | @3.2-3.9
            ts  | ts  | X264                                       | @5-6
            ts  | mov | -c:v mpeg2video -q:v 2 -bf 2               |
            mp4 | mp4 | -g 999 -vf select=gt(mod(n\\,7)\\,1) -fps_mode vfr |
            mp4 | mp4 | X264                                       | @3-5 --from 1.3 --to 7.2
            """)
    void shouldJoinToWhatOneRunMakes(String from, String to, String encoding, String span) {
        Path input = Film.make(
                folder.resolve("in." + from),
                9,
                encoding.replace("X264", Film.X264).replace("X265", Film.X265),
                "-c:a aac");
        // The box lies on a bar of one colour, which all runs fill alike.
        String options = "--box 4,70,10,10" + Objects.toString(span, "");

        List<Path> pieces = parts(input, 3, to, options);
        Path whole = whole(input, "whole." + to, options);

        Film.assertAlike(joined("joined." + to, pieces), whole, ENCODING_ERROR);
        List<String> inPieces = pieces.stream()
                .flatMap(piece -> Film.checksums(Film.frames(piece, "")).stream())
                .toList();
        assertThat(Film.checksums(Film.frames(folder.resolve("joined." + to), "")))
                .isEqualTo(inPieces);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mkv", "mp4"})
    void shouldKeepSoundSubtitlesAndChaptersWithoutTheInput(String extension) throws IOException {
        Path subtitles = Files.writeString(
                folder.resolve("in.srt"),
                "1\n00:00:01,500 --> 00:00:04,500\nacross\n\n2\n00:00:05,000 --> 00:00:05,900\nlast\n");
        Path chapters = Files.writeString(
                folder.resolve("chapters.txt"),
                ";FFMETADATA1\ntitle=Film\n[CHAPTER]\nTIMEBASE=1/10\nSTART=0\nEND=35\ntitle=One\n"
                        + "[CHAPTER]\nTIMEBASE=1/10\nSTART=35\nEND=60\ntitle=Two\n");
        Path input = Film.make(
                folder.resolve("in." + extension),
                6,
                "-i",
                subtitles,
                "-i",
                chapters,
                "-map 0 -map 1 -map 1 -map 2 -map_metadata 3",
                Film.X264,
                "-c:a aac -metadata:s:a:1 language=fin -c:s",
                extension.equals("mp4") ? "mov_text" : "srt");
        List<Path> pieces = parts(input, 3, extension, Film.BOX);
        Path moved = Files.move(input, folder.resolve("moved." + extension));

        Path joined = joined("joined." + extension, pieces);

        for (String tracks : List.of("a:0", "a:1", "s")) {
            String entries = "packet=pts_time,size:stream_tags=language";
            assertThat(SystemFfmpeg.probe(joined, tracks, entries))
                    .isNotEmpty()
                    .isEqualTo(SystemFfmpeg.probe(moved, tracks, entries));
        }
        String header = "chapter=start_time,end_time:chapter_tags=title:format_tags=title";
        assertThat(SystemFfmpeg.probe(joined, "", header))
                .contains("Two", "Film")
                .isEqualTo(SystemFfmpeg.probe(moved, "", header));
    }

    @Test
    void shouldShowNoSeamWhereEachRunInventsItsOwnFill() {
        // The texture beside the hole changes early, so a later part has other patches to copy from.
        VideoFormat format = Ground.format(128, 96);
        Frame early = new Ground(1).view(format, 0, 0);
        Frame late = new Ground(1).view(format, 0, 0);
        Rect beside = new Rect(0, 0, 128, 26);
        late.plane(0)
                .view(beside)
                .copyFrom(new Ground(2).view(format, 0, 0).plane(0).view(beside));
        Path input = Videos.write(
                folder.resolve("in.mkv"),
                IntStream.range(0, 200).mapToObj(i -> i < 10 ? early : late).toList());
        Rect hole = new Rect(44, 36, 40, 30);

        List<Frame> frames = Videos.read(joined("joined.mkv", parts(input, 2, "mkv", "--box 44,36,40,30 --lossless")));

        double whole = Videos.error(frames.get(60), frames.get(110), 0, hole);
        assertThat(whole).isGreaterThan(4);
        for (int i = 60; i < 110; i++) {
            assertThat(Videos.error(frames.get(i), frames.get(i + 1), 0, hole))
                    .as("step %d", i)
                    .isLessThan(whole / 6);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--box 8,36,24,24 --track", "--moving", "--mask"})
    void shouldCarryMasksAcrossParts(String marking) {
        VideoFormat format = Ground.format(160, 96);
        Frame ground = new Ground(1).view(format, 0, 0);
        IntFunction<Rect> thing = i -> new Rect(10 + i * 2 / 3, 38, 20, 20);
        Path input = Videos.write(
                folder.resolve("in.mkv"),
                IntStream.range(0, 180)
                        .mapToObj(i -> Videos.covered(ground, thing.apply(i), 250))
                        .toList());
        Frame black = new Frame(VideoFormat.of(160, 96, PixelLayout.GREY, ColourTags.FULL, format.timing()));
        Path masks = Videos.write(
                folder.resolve("masks.mkv"),
                IntStream.range(0, 180)
                        .mapToObj(i -> Videos.covered(black, thing.apply(i).grow(1), 255))
                        .toList());

        List<Frame> frames = Videos.read(joined(
                "joined.mkv", parts(input, 2, "mkv", marking, marking.equals("--mask") ? masks : "", "--lossless")));

        assertThat(frames).hasSize(180);
        for (int i = 60; i < 180; i++) {
            assertThat(Videos.error(frames.get(i), ground, 0, thing.apply(i)))
                    .as("frame %d", i)
                    .isLessThan(8);
        }
    }

    @Test
    void shouldJoinPiecesOfTheFirstFormat() {
        Path stored = Path.of("src/test/resources/formats/pieces-1");

        assertThat(Film.frames(joined("joined.mp4", List.of(stored.resolve("1.mp4"), stored.resolve("2.mp4"))), ""))
                .hasSize(10);
    }

    @Test
    void shouldKeepTheFirstSizeInAPartThatBeginsAfterAChange() {
        Path small = Film.make(folder.resolve("1.ts"), 2, Film.X264, "-an");
        Path large = Film.make(folder.resolve("2.ts"), 10, Film.X264, "-an -s 256x192 -output_ts_offset 2.1");
        Path input = SystemFfmpeg.make(folder.resolve("in.ts"), "-i concat:" + small + "|" + large, "-c copy");

        List<Frame> frames = Videos.read(joined("joined.mp4", parts(input, 3, "mp4", Film.BOX)));

        assertThat(frames).hasSize(240);
        Frame expected = Videos.read(input).get(239);
        assertThat(Videos.error(frames.get(239), expected, 0, new Rect(64, 0, 64, 96)))
                .isLessThan(ENCODING_ERROR);
    }

    @Test
    void shouldKeepLongPausesBetweenFrames() {
        Path input = Film.make(folder.resolve("in.mp4"), 30, "-g 20 -vf select=lt(mod(t\\,10)\\,2) -fps_mode vfr");
        String options = Film.BOX + " --to 29";

        Path joined = joined("joined.mp4", parts(input, 4, "ts", options));

        List<Film.Shown> frames = Film.frames(joined, "");
        assertThat(frames).hasSize(120);
        assertThat(frames.get(119).seconds() - frames.get(0).seconds()).isCloseTo(21.95, within(0.01));
    }

    @Test
    void shouldWarnInEachPartIfTheWholeJobRemovesNothing() {
        Path input = SystemFfmpeg.make(folder.resolve("in.mp4"), SystemFfmpeg.CARD);

        Outcome outcome = Outcome.reweave("remove", input, Film.BOX + "@20-26 --part 1/2 -o", folder.resolve("1.mp4"));

        assertThat(outcome.succeeded().err()).contains("nothing was removed");
    }

    @Test
    void shouldJoinMorePartsThanThereAreFrames() {
        Path input = SystemFfmpeg.make(folder.resolve("in.mp4"), SystemFfmpeg.CARD, "-frames:v 3");

        assertThat(Film.frames(joined("joined.mp4", parts(input, 5, "mp4", Film.BOX)), ""))
                .hasSize(3);
    }

    @Test
    void shouldRefuseABadSetByNameAndWriteNothing() throws IOException {
        Path input = Film.make(folder.resolve("in.mp4"), 3, Film.X264);
        List<Path> pieces = parts(input, 3, "mp4", Film.BOX);
        Function<Path, Outcome> withSecond = second -> join("out.mp4", List.of(pieces.get(0), second, pieces.get(2)));
        byte[] bytes = Files.readAllBytes(pieces.get(1));

        join("out.mp4", List.of(pieces.get(0), pieces.get(2))).refused("part 2/3 is missing");
        withSecond
                .apply(Files.copy(pieces.get(0), folder.resolve("twin.mp4")))
                .refused("part 1/3 is given twice", "twin.mp4");
        withSecond
                .apply(Files.write(folder.resolve("short.mp4"), Arrays.copyOf(bytes, bytes.length - 1)))
                .refused("short.mp4 is cut off");
        bytes[bytes.length / 2] ^= 1;
        withSecond.apply(Files.write(folder.resolve("flipped.mp4"), bytes)).refused("flipped.mp4 is damaged");
        withSecond.apply(input).refused("in.mp4", "no piece");
        withSecond.apply(folder.resolve("absent.mp4")).refused("absent.mp4");
        withSecond.apply(part(input, "2/4", "quarter.mp4", Film.BOX)).refused("quarter.mp4 is part 2/4");
        withSecond
                .apply(part(input, "2/3", "grown.mp4", Film.BOX, "--grow 1"))
                .refused("grown.mp4 belongs to another job");
        Path other = Film.make(folder.resolve("other.mp4"), 3, Film.X264, "-vf hflip");
        withSecond.apply(part(other, "2/3", "foreign.mp4", Film.BOX)).refused("foreign.mp4 belongs to another job");
        join("piece1.mp4", pieces).refused("is an input");
        assertThat(folder.resolve("out.mp4")).doesNotExist();

        Path copy = Files.copy(input, folder.resolve("elsewhere.mp4"));
        withSecond
                .apply(part(copy, "2/3", "remote.mp4", Film.BOX, "--threads 1"))
                .succeeded();
    }

    @ParameterizedTest
    @CsvSource({
        "--part 0/3, out.mp4, no part 0/3",
        "--part 4/3, out.mp4, no part 4/3",
        "--part half, out.mp4, such as 3/8",
        "--part 1/2, out.avi, needs a file such as",
        "--resume, out.gif, numbered pictures",
        "--resume --segment 1, out.mp4, does not go with"
    })
    void shouldRefuseWhatCannotBeMadeInPieces(String options, String output, String cause) {
        Path input = SystemFfmpeg.make(folder.resolve("in.mp4"), SystemFfmpeg.CARD);

        Outcome.reweave("remove", input, Film.BOX, options, "-o", folder.resolve(output))
                .refused(cause);

        assertThat(folder.toFile().list()).containsExactly("in.mp4");
    }
}
